import type { Variable, Variables } from '../model/variables';
import { placeOf } from './paths';
import { printable } from './text';

export function needOf({ required, conditional, hasDefault }: Variable): string {
  if (required || conditional) return required ? 'required' : 'conditional';
  return hasDefault ? 'has a default' : 'no default';
}

export function formatVariables(all: Variables, root: string): string {
  const { variables, exampleFiles, neverRead, computed } = all;
  const width = Math.max(0, ...variables.map(({ name }) => name.length));
  const rows = variables.map((variable) => {
    const places = new Set(variable.places.map((place) => placeOf(place, root)));
    const name = printable(variable.name).padEnd(width);
    return `${name}  ${needOf(variable).padEnd(13)}  ${[...places].join(' ')}`;
  });
  const examples = exampleFiles.map((filePath) => placeOf({ filePath }, root)).join(', ');
  const missing = variables.filter(({ inExample }) => inExample === false).map(({ name }) => name);
  const list = (title: string, items: readonly string[]): string[] =>
    items.length > 0 ? ['', `${title}:`, ...items.map((item) => `  ${printable(item)}`)] : [];
  return [
    ...(rows.length > 0 ? rows : ['No environment variable is read by name.']),
    ...(examples ? [] : ['', 'There is no example file, such as .env.example, to compare with.']),
    ...list(`Missing from ${examples}`, missing),
    ...list(`In ${examples}, and never read by name`, neverRead),
    ...list(
      'Reads of a computed name, which may be any variable',
      computed.map((place) => placeOf(place, root)),
    ),
  ].join('\n');
}
