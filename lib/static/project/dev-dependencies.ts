import { parseJson, valueAt } from './json';
import { ancestorsOf, childOf } from './paths';

type ReadText = (file: string) => string | undefined;

const INSTALLED_IN_PRODUCTION = ['dependencies', 'optionalDependencies', 'peerDependencies'];

export function jsonOf(text = '{}'): unknown {
  const parsed = parseJson(text);
  return 'value' in parsed ? parsed.value : undefined;
}

/** Every `package.json` whose packages Node can find from the directory, the nearest first. */
export function manifestsAbove(readText: ReadText, directory: string): unknown[] {
  return [...ancestorsOf(directory)].map((one) => jsonOf(readText(childOf(one, 'package.json'))));
}

export function isOnlyDevDependency(manifests: readonly unknown[], name: string): boolean {
  const isIn = (field: string): boolean =>
    manifests.some((manifest) => valueAt(manifest, field, name) !== undefined);
  return isIn('devDependencies') && !INSTALLED_IN_PRODUCTION.some(isIn);
}
