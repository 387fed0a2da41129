import { scan } from '../../lib/engine/session';
import { formatConsole } from '../../lib/report/console';
import { createProject } from '../support/project';
import { NEST, projectOf, scanSources } from './support';

/** An app with several faults, that uses the word wherever a user chooses a name. */
const appWith = (word: string) => ({
  [`${word}.ts`]: `${NEST}
    @Injectable() export class ${word} { constructor(@Inject('${word}') readonly ${word}_: unknown) {} }`,
  'app.module.ts': `${NEST}
    import * as common from '@nestjs/common';
    import * as other from '${word}';
    import { ConfigModule, ${word} as fromConfig } from '@nestjs/config';
    import { MessagePattern } from '@nestjs/microservices';
    import { IsString, ${word} as Checked } from 'class-validator';
    import { Column, Entity, ${word} as Stored } from 'typeorm';
    import { ${word} } from './${word}';
    enum Kind { '${word}' = '${word}' }
    @Entity('${word}') class Row { @Column({ type: '${word}' }) @Stored() ['${word}']: string; }
    class Dto { @IsString() @Checked() ['${word}']: string; }
    @Controller(Kind.${word}) @common.${word}()
    class Things {
      @Get(':${word}') @SetMetadata('${word}', 1) one(@common.Param('${word}') a: ${word}) { return other.${word}(a); }
      @Get(':${word}') two(@Body() dto: Dto, @common.${word}() b: common.${word}) { return this.${word}(dto.${word}); }
      @MessagePattern({ ['${word}']: 1 }) three() { return [].${word}('a'.${word}()); }
      @MessagePattern({ ['${word}']: 1 }) four() { return 4; }
    }
    @Module({
      imports: [ConfigModule.${word}(), fromConfig],
      controllers: [Things],
      providers: [${word}, { provide: 'a', useExisting: '${word}' }],
      exports: ['${word}'],
    })
    export class AppModule {}`,
});

it.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])(
  '%s is a name like any other',
  async (word) => {
    const rulesOf = async (name: string) => {
      const report = await scanSources(appWith(name));
      expect(report.warnings).toEqual([]);
      expect(formatConsole(report, { verbose: true })).not.toMatch(/native code|\[object /);
      return report.diagnostics.map(({ rule }) => rule).sort();
    };
    const expected = await rulesOf('plain');

    expect(expected).toContain('correctness/no-duplicate-routes');
    expect(await rulesOf(word)).toEqual(expected);
  },
);

it('the report is the same in whatever order the files were made, and from the cache', async () => {
  const files = Object.entries(
    projectOf({
      ...appWith('plain'),
      ...Object.fromEntries(
        ['b', 'B', 'a10', 'a2', 'é', 'z/a'].map((name, i) => [`${name}-${i}.ts`, 'eval(code);']),
      ),
    }),
  );
  const reportsOf = async (entries: typeof files) => {
    const directory = createProject(Object.fromEntries(entries), { installed: false });
    const once = async () => {
      const { report } = await scan({ directory });
      return JSON.stringify({ ...report, elapsedMs: 0 }).replaceAll(directory, '');
    };
    return [await once(), await once()];
  };
  const reports = [...(await reportsOf(files)), ...(await reportsOf(files.toReversed()))];

  expect(reports[0]).toContain('security/no-eval');
  expect(new Set(reports).size).toBe(1);
});
