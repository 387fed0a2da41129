import * as fc from 'fast-check';
import { scan } from '../../lib/engine/session';
import { startEditor } from '../support/editor';
import { createProject } from '../support/project';
import { CONTROLLER, EXPORT, MAIL, MAIL_MODULE, SHOP, USERS, USERS_MODULE } from './shop';

const NEW = 'src/users/audit.service.ts';

/** Each goes one way if it can, and otherwise back. */
const TOGGLES = [
  [MAIL_MODULE, `${EXPORT} }`, ' /* none */ }'],
  [MAIL, 'return to', 'return eval(to)'],
  [MAIL, '@Injectable()', "@Injectable({ scope: 2 }) /* '😀' */"],
  [USERS, 'private readonly', 'private /* mutable */'],
  [USERS, 'import { MailService }', 'import type { MailService }'],
  [USERS, '  find(', '  async find('],
  [USERS_MODULE, 'imports: [MailModule]', 'imports: []'],
  [USERS_MODULE, '[UsersController]', '[/* none */]'],
  [USERS_MODULE, '[UsersService]', '[UsersService, UsersService]'],
  [CONTROLLER, '@UseGuards(KeyGuard)', '// open'],
  [CONTROLLER, 'find(id);', "find(id);\n  }\n  @Get('me')\n  me() {\n    return 1;"],
  ['src/app.module.ts', ', UsersModule]', ' /* alone */]'],
];

const file = fc.constantFrom(...Object.keys(SHOP).filter((name) => name.endsWith('.ts')));
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ toggle: fc.constantFrom(...TOGGLES) }) },
  {
    weight: 2,
    arbitrary: fc.record({ shift: file, by: fc.constantFrom('\n', '\r\n', '/* é */ ') }),
  },
  fc.record({ stumble: file }),
  fc.record({ close: fc.oneof(file, fc.constant(NEW)) }),
  fc.record({ add: fc.constant(NEW) }),
);
/** Without a wait, or after a short one, the next edit cancels a scan on its way. */
const steps = fc.array(fc.tuple(step, fc.constantFrom(0, 0, 2, 10, 'settle')), {
  minLength: 3,
  maxLength: 8,
});

it('has after any unsaved edits the diagnostics of a cold scan of the same texts', async () => {
  const editor = await startEditor(createProject(SHOP, { installed: false }));
  const names = new Set(Object.keys(SHOP));
  const seen = new Set<string>();

  async function take({ toggle, shift, by, stumble, close, add }) {
    if (toggle) {
      const [name, one, other] = toggle;
      const isBack = editor.textOf(name).includes(other);
      editor.replace(name, isBack ? other : one, isBack ? one : other);
    } else if (shift) {
      editor.replace(shift, 'import', `${by}import`);
    } else if (stumble) {
      editor.replace(stumble, 'import', 'class {{ import');
      await editor.diagnostics();
      editor.replace(stumble, 'class {{ ', '');
    } else if (close) {
      editor.close(close);
      if (close === NEW) names.delete(NEW);
    } else {
      editor.setText(add, SHOP[MAIL].replace('MailService', 'AuditService'));
      names.add(add);
    }
  }

  await fc.assert(
    fc.asyncProperty(steps, async (sequence) => {
      for (const [one, wait] of sequence) {
        await take(one as never);
        if (wait === 'settle') await editor.diagnostics();
        else if (wait) await new Promise((resolve) => setTimeout(resolve, wait));
      }
      const texts = Object.fromEntries([...names].map((name) => [name, editor.textOf(name)]));
      const directory = createProject(texts, { installed: false });
      const shown = await editor.diagnostics();

      // The engine says which findings there are, and where.
      const { report } = await scan({ directory, cache: false });
      const expected = report.diagnostics.flatMap((one) => {
        const needs = one.related?.filter(({ note }) => note.endsWith('needs it here')) ?? [];
        // A span over decorators is underlined at the name that ends it.
        const own = { filePath: one.filePath, line: one.endLine ?? one.line };
        return [own, ...needs].map(
          ({ filePath, line }) =>
            `${filePath.slice(directory.length + 1)}:${line} ${one.rule} ${one.message}\n${one.help}`,
        );
      });
      const actual = Object.entries(shown).flatMap(([name, list]) =>
        list.map(
          ({ range, code, message }) => `${name}:${range.start.line + 1} ${code} ${message}`,
        ),
      );
      expect(actual.sort()).toEqual(expected.sort());
      for (const { rule } of report.diagnostics) seen.add(rule);
    }),
    { seed: 17, numRuns: 30, endOnFailure: true },
  );
  expect(seen.size).toBeGreaterThan(6);
});
