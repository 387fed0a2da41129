// The least that a tool built on ts-morph can do: load it, and parse the files that a scan takes.
const fs = require('node:fs');
const { ts } = require('ts-morph');

const files = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const trees = files.map((file) =>
  ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true),
);
console.log(trees.length);
