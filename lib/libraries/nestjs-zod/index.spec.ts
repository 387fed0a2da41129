import { requireQueryConversion } from '../../../rules/correctness/require-query-conversion/rule';
import { describeLibrary } from '../../../test/support/library';
import { appFiles, root } from '../../../test/support/wiring-cases';
import { buildApp } from '../../../test/support/witnesses';
import { testRule } from '../../engine/rule-tester';
import { readContainer } from '../../runtime/read-container';
import { nestjsZod } from '.';

describeLibrary(nestjsZod);

it.each(['ZodValidationPipe', 'createZodValidationPipe()'])(
  'under %s, reports exactly the query numbers that stay strings',
  async (pipe) => {
    const files = appFiles(`
      import { createZodDto, createZodValidationPipe, ZodValidationPipe } from 'nestjs-zod';
      import { z } from 'zod';
      class Parsed extends createZodDto(z.object({ page: z.coerce.number() })) {}
      class Plain { page: number; }
      @Controller() class Cats {
        @Get('dto') dto(@Query() q: Parsed) { return typeof q.page; }
        @Get('given') given(@Query('page', new ZodValidationPipe(z.coerce.number())) page: number) { return typeof page; }
        @Get('key') key(@Query('page') page: number) { return typeof page; }
        @Get('plain') plain(@Query() q: Plain) { return typeof q.page; }
      }
      ${root(`controllers: [Cats], providers: [{ provide: APP_PIPE, useClass: ${pipe} }]`)}`);
    const app = await buildApp(files).boot();
    await app.listen(0, '127.0.0.1');
    const strings: string[] = [];
    for (const route of ['dto', 'given', 'key', 'plain']) {
      const response = await fetch(`${await app.getUrl()}/${route}?page=2`);
      if ((await response.text()) === 'string') strings.push(route);
    }
    const container = readContainer(app);
    await app.close();

    expect(strings).toEqual(['key', 'plain']);
    // The container cannot tell which package made a class that none exports.
    for (const witnesses of pipe.endsWith(')') ? [{}] : [{}, { container }]) {
      const findings = await testRule(requireQueryConversion, files, witnesses);
      expect(findings.map(({ message }) => /GET \/(\w+)/.exec(message)![1]).sort()).toEqual(
        strings,
      );
    }
  },
);
