import * as fs from 'node:fs';
import * as path from 'node:path';

/** The name and licence of each package that one of a bundle's input files is from. */
export function licencesOf(inputs, root) {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  const texts = [...new Set(folders.map((folder) => path.resolve(root, folder)))]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json')));
      const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name}\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8') : license}`;
    });
  return texts.join(`\n${'-'.repeat(80)}\n`);
}
