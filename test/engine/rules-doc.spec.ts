import * as fs from 'node:fs';
import * as path from 'node:path';
import { builtInRules } from '../../rules';
import { renderRulesDoc } from '../../scripts/rules-doc';
import { packageRoot } from '../support/project';

it('keeps docs/rules.md as `npm run docs:rules` writes it', () => {
  const page = fs.readFileSync(path.join(packageRoot, 'docs/rules.md'), 'utf8');

  expect(page).toBe(renderRulesDoc(builtInRules));
});
