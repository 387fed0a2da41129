import { testRule } from '../../engine/rule-tester';
import { defineRule } from '../../rule-api';
import { exampleFiles, type Example } from '../../../test/support/example';
import { runExample } from '../../../test/support/symptom';
import { environmentVariablesOf, type EnvironmentVariables } from './variables';

async function variablesIn(example: Example) {
  let found!: EnvironmentVariables;
  const rule = defineRule({
    meta: {
      id: 'custom/list',
      category: 'correctness',
      severity: 'info',
      description: '',
      help: '',
    },
    judge: (context) => void (found = environmentVariablesOf(context)),
  });
  await testRule(rule, exampleFiles(example));
  return found;
}

const summaryOf = ({ variables }: EnvironmentVariables) =>
  Object.fromEntries(
    variables.map((it) => [
      it.name,
      it.required ? 'required' : it.hasDefault ? 'default' : 'optional',
    ]),
  );

const app = (options: string, before = '') => `${before}
  @Module({ imports: [ConfigModule.forRoot(${options})] }) export class AppModule {}`;

it('lists what code reads, however it is written, and no value', async () => {
  const found = await variablesIn({
    keys: `export enum Key { Region = 'REGION' }
      export function need(name: string, fallback?: string) {
        const value = process.env[name] ?? fallback;
        if (!value) throw new Error(name);
        return value;
      }`,
    mail: `export const mail = registerAs('mail', () => ({
      port: process.env.MAIL_PORT ? parseInt(process.env.MAIL_PORT, 10) : 25,
      key: need('MAIL_KEY'),
      name: need('MAIL_NAME', 'hunter2'),
    }));`,
    shop: `import { env } from 'node:process';
      const { HOST = 'hunter2', USER: user } = process.env;
      @Injectable() export class Shop {
        constructor(private readonly config: ConfigService) {}
        open(name: string, other: { env: { NOT: string } }) {
          const all = process.env;
          process.env.WRITTEN = other.env.NOT;
          return [env.IMPORTED, all['ALIASED'], Number(process.env.PORT) || 3000, process.env[name + '_URL'],
            this.config.getOrThrow(Key.Region), this.config.get('SIZE', 'hunter2'),
            this.config.get('COLOUR', { infer: true }), this.config.get('mail.port'), this.config.get('OWN')];
        }
      }`,
    'app.module': app(`{ load: [mail, () => ({ OWN: 1 })] }`),
  });
  expect(summaryOf(found)).toEqual({
    ALIASED: 'optional',
    COLOUR: 'optional',
    HOST: 'default',
    IMPORTED: 'optional',
    MAIL_KEY: 'required',
    MAIL_NAME: 'default',
    MAIL_PORT: 'default',
    PORT: 'default',
    REGION: 'required',
    SIZE: 'default',
    USER: 'optional',
  });
  expect(found.computed).toEqual([
    expect.objectContaining({ file: expect.stringMatching(/shop/) }),
  ]);
  expect(found.variables.find(({ name }) => name === 'MAIL_KEY')!.places).toEqual([
    expect.objectContaining({
      via: 'process',
      at: expect.objectContaining({ file: expect.stringMatching(/mail/) }),
    }),
  ]);
  expect(JSON.stringify(found)).not.toContain('hunter2');
});

const CLASS = `import { plainToInstance } from 'class-transformer';
  import { validateSync } from 'class-validator';
  class Base { @IsString() A_NEEDED: string; }
  class Variables extends Base { @IsString() A_FILLED: string = 'x'; @IsOptional() @IsString() A_FREE?: string; }
  function check(all, type) {
    const made: object = plainToInstance(type, all);
    const errors = validateSync(made);
    if (errors.length > 0) throw new Error(errors.toString());
    return made;
  }`;

it.each([
  [
    'Joi',
    app(
      `{ validationSchema: Joi.object({ A_NEEDED: Joi.string().required(), ...rest }) }`,
      `import * as Joi from 'joi'; const rest = { A_FILLED: Joi.string().default('x'), A_FREE: Joi.string() };`,
    ),
  ],
  [
    'zod',
    app(
      `{ validate: (all) => schema.parse(all) }`,
      `import { z } from 'zod';
      const schema = z.object({ A_NEEDED: z.string() }).extend({ A_FILLED: z.string().default('x'), A_FREE: z.string().optional() });`,
    ),
  ],
  ['class-validator', app(`{ validate: (all) => check(all, Variables) }`, CLASS)],
  [
    'a class that a namespace checks',
    app(`{ load: [registerAs('a', () => { check(process.env, Variables); return {}; })] }`, CLASS),
  ],
])('reads a schema of %s as the library does', async (_, example) => {
  expect(summaryOf(await variablesIn(example))).toEqual({
    A_FILLED: 'default',
    A_FREE: 'optional',
    A_NEEDED: 'required',
  });
  const errorWith = (file: string) =>
    runExample({ 'app.module': example, '.env': file }, ({ error }) => error?.message, {
      mayFail: true,
    });
  expect(await errorWith('')).toContain('A_NEEDED');
  expect(await errorWith('A_NEEDED=1')).toBeUndefined();
});
