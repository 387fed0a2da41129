import { describeSnippets } from '../../../test/support/snippets';
import { noDynamicRequire } from './rule';

describeSnippets(noDynamicRequire, {
  guilty: [
    [
      'a concatenation',
      `const load = (name) => require('./' + name);`,
      "require('./' + name) loads",
    ],
  ],
  innocent: [
    ['fixed paths', "require('a'); require(`b`);"],
    ['a lookalike', `function check(require, role) { require(role); policy.require(role); }`],
  ],
});
