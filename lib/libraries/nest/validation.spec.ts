import { builtInRules } from '../../../rules';
import { requireQueryConversion } from '../../../rules/correctness/require-query-conversion/rule';
import { NEST_12_FORMS } from '../../../test/fixtures/nest12';
import { appFiles, root } from '../../../test/support/wiring-cases';
import { buildApp } from '../../../test/support/witnesses';
import { testRule } from '../../engine/rule-tester';
import { scanInMemory } from '../../engine/scan-memory';
import { readContainer } from '../../runtime/read-container';

it('reports exactly the options with which ValidationPipe throws a conversion away', async () => {
  const options = [
    '',
    '{}',
    '{ transform: true }',
    '{ whitelist: true }',
    '{ whitelist: false }',
    '{ transform: false, disableErrorMessages: true }',
    '{ forbidUnknownValues: true, errorHttpStatusCode: 422 }',
    '{ transformOptions: { enableImplicitConversion: true } }',
    '{ exceptionFactory: () => new Error() }',
  ];
  const sources = appFiles(`
    import * as transformer from 'class-transformer';
    import * as validator from 'class-validator';
    ${options.map((_, at) => `class Q${at} { @transformer.Type(() => Number) @validator.IsInt() n: number; }`).join('\n')}
    @Controller() class Cats {
      ${options.map((given, at) => `@Get('${at}') m${at}(@Query(new ValidationPipe(${given})) q: Q${at}) { return typeof q.n; }`).join('\n')}
    }
    ${root('controllers: [Cats]')}`);
  const manifest = JSON.stringify({ dependencies: { '@nestjs/core': '^11.0.0' } });
  const files = { ...sources, 'package.json': manifest };
  const app = await buildApp(sources).boot();
  await app.listen(0, '127.0.0.1');
  const strings: string[] = [];
  for (const at of options.keys()) {
    const response = await fetch(`${await app.getUrl()}/${at}?n=2`);
    if ((await response.text()) === 'string') strings.push(`Q${at}.n`);
  }
  const container = readContainer(app);
  await app.close();

  expect(strings).toContain('Q5.n');
  for (const witnesses of [{}, { container }]) {
    const findings = await testRule(requireQueryConversion, files, witnesses);
    expect(findings.map(({ subject }) => subject)).toEqual(strings);
  }
});

describe("Nest 12's schemas and options", () => {
  const scan = async (without = '') => {
    const sources = Object.entries(NEST_12_FORMS).map(([file, text]) => [
      file,
      text.replace(without, ''),
    ]);
    const { report } = await scanInMemory({
      rules: builtInRules.filter(({ meta }) => meta.category === 'correctness'),
      files: {
        'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '^12.0.0' } }),
        ...Object.fromEntries(sources),
      },
    });
    return report;
  };
  const findingsIn = async (without?: string) =>
    (await scan(without)).diagnostics.map(
      ({ rule, subject }) => `${rule.split('/')[1]} ${subject}`,
    );

  it('are no fault', async () => {
    expect(await findingsIn()).toEqual([]);
  });

  it('give @Sse() its method', async () => {
    const { endpoints } = (await scan()).endpoints!;
    const chat = endpoints.filter(({ routePath }) => routePath === '/chat');
    expect(chat.map(({ httpMethod }) => httpMethod)).toEqual(['GET', 'POST']);
  });

  it.each([
    [
      ', new StandardSchemaValidationPipe()',
      ['key(page)', 'whole(query)', 'cat(body)', 'dog(body)'].map(
        (name) => `require-validation-pipe Pets.${name}`,
      ),
    ],
    [', { schema: z.coerce.number() }', ['require-query-conversion Pets.key(page)']],
    [', { pipes: [ParseIntPipe] }', ['require-query-conversion Pets.piped(size)']],
    ['@SerializeOptions({ schema: named })', ['exclude-needs-serializer Pets.owner']],
  ])('are missed without %s', async (part, expected) => {
    expect(await findingsIn(part)).toEqual(expected);
  });
});
