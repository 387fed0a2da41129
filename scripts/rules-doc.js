// Writes docs/rules.md from the built rules: `npm run docs:rules`.
const fs = require('node:fs');
const path = require('node:path');

const INTRODUCTION = `# Rules

<!-- Written by \`npm run docs:rules\`. Edit the rules, not this page. -->

Each name links to the rule's reason and examples, which \`npx --no-install nestjs-doctor-module --explain <rule>\` also prints. Every rule is on by default. The [impact](verdict.md) and severity are the rule's usual ones: a finding that is more or less certain can have others, and the config overrides the severity.

A rule marked "console only" appears in the console, the page and the JSON, and counts toward neither the score nor a gate.
`;

function renderRulesDoc(rules) {
  const categories = [...new Set(rules.map(({ meta }) => meta.category))];
  const sections = categories.map((category) => {
    const rows = rules.filter(({ meta }) => meta.category === category).map(rowOf);
    const table = [
      '| Rule | Impact | Severity | Description |',
      '| --- | --- | --- | --- |',
      ...rows,
    ].join('\n');
    return `## ${category} (${rows.length})\n\n${table}\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}

function rowOf({ meta: { id, impact, severity, description, surfaces } }) {
  const where = surfaces?.join() === 'cli' ? ', console only' : '';
  const text = description
    .replace(/`[^`]*`|[<*_]/g, (part) => (part.length > 1 ? part : `\\${part}`))
    .replaceAll('|', '\\|');
  return `| [${id.split('/')[1]}](../rules/${id}/README.md) | ${impact} | ${severity}${where} | ${text} |`;
}

if (require.main === module) {
  const { builtInRules } = require('../dist/rules');
  fs.writeFileSync(path.join(__dirname, '../docs/rules.md'), renderRulesDoc(builtInRules));
}

module.exports = { renderRulesDoc };
