import type { AppModel } from '../../model/app-model';
import { uniqueBy } from '../../model/collections';
import type { ClassNode } from '../../model/modules';
import type { Token } from '../../model/token';

export function tokenOfClass({ id, name, package: packageName }: ClassNode): Token {
  return { id, name, kind: 'class', package: packageName };
}

/** Every class and token that the model mentions, once. */
export function tokensOf(model: AppModel): Token[] {
  const classes = Object.values(model.classes);
  const tokens = [
    ...classes.map(tokenOfClass),
    ...classes.flatMap(({ catches }) => catches ?? []),
    ...model.modules.flatMap(({ exports }) => exports.map(({ token }) => token)),
    ...model.providers.flatMap((it) => [it.token, ...it.injections.map(({ token }) => token)]),
    ...model.handlers.flatMap(({ parameters }) => parameters.map(({ type }) => type)),
  ];
  return uniqueBy(tokens, ({ id }) => id);
}
