import * as fs from 'node:fs';
import * as path from 'node:path';
import { explainRule, listRules } from '../../lib/engine/rule/catalog';
import { testRule } from '../../lib/engine/rule-tester';
import { comparesRevisions } from '../../lib/model/changes';
import { builtInRules } from '../../rules';
import { compareFiles } from '../support/revisions';
import { exampleOf } from '../support/markdown';
import { packageRoot } from '../support/project';

const rulesFolder = path.join(packageRoot, 'rules');

it('lists every rule folder, and nothing else', () => {
  const folders = fs
    .readdirSync(rulesFolder, { recursive: true, encoding: 'utf8' })
    .filter((file) => path.basename(file) === 'rule.ts')
    .map((file) => path.dirname(file).replaceAll(path.sep, '/'));

  expect(listRules().map(({ id }) => id)).toEqual(folders.sort());
});

for (const rule of builtInRules) {
  const { id, category } = rule.meta;

  describe(`${id}`, () => {
    it('has a spec, and a page that gives the reason', () => {
      expect(id.split('/')[0]).toBe(category);
      expect(fs.existsSync(path.join(rulesFolder, id, 'rule.spec.ts'))).toBe(true);
      expect(explainRule(id)).toMatch(new RegExp(`^# ${id}\n\n[^#\n]{20}`));
    });

    it('states its impact', () => {
      expect(['defect', 'risk', 'convention']).toContain(rule.meta.impact);
    });

    it('needs no ts-morph objects, which would slow every scan', () => {
      expect(Object.keys(rule).filter((key) => ['check', 'visitors'].includes(key))).toEqual([]);
    });

    // A rule that compares revisions holds each example against the one under "Before".
    const findingsIn = async (heading: string) => {
      const [before, after] = ['Before', heading].map((one) => exampleOf(explainRule(id), one));
      if (!comparesRevisions(id)) return testRule(rule, after);
      return (await compareFiles(before, after, [rule])).diagnostics;
    };

    it('reports its bad example', async () => {
      expect(await findingsIn('Bad')).not.toEqual([]);
    });

    it('accepts its good example', async () => {
      expect(await findingsIn('Good')).toEqual([]);
    });
  });
}
