import { namesLike, type Named } from '../../../lib/libraries/aspects/remedies';
import { memoizeWeakly, nearestName, uniqueBy } from '../../../lib/rule-api';
import type { App, AppContext, ModuleNode, ProviderNode, Token } from '../../../lib/rule-api';
import { atPlace } from '../../support/names';
import { listOf } from '../../support/words';

/** Nothing provides the token because it and its provider are named differently. */
export interface Mismatch {
  readonly cause: string;
  readonly help: string;
  readonly meant?: ProviderNode;
}

type Candidate = Named & { readonly provider: ProviderNode };

const injectableIn = memoizeWeakly((app: App) =>
  uniqueBy(
    app.builtProviders.filter(
      ({ role, token }) => role === 'provider' && !token.id.startsWith('string:APP_'),
    ),
    ({ token }) => token.id,
  ),
);

export function mismatchOf(
  context: AppContext,
  module: ModuleNode,
  token: Token,
): Mismatch | undefined {
  const { app, codebase } = context;
  const isVisible = (provider: ProviderNode): boolean =>
    app.wiring.resolve(module.id, provider.token).status === 'found';
  const namedBy = namesLike(token);
  const wanted = namedBy(token);
  if (!wanted) return tokenMismatch(injectableIn(app), token, isVisible);

  const all = injectableIn(app).flatMap((provider) => {
    const named = namedBy(provider.token);
    return named ? { ...named, provider } : [];
  });
  const connections = new Set(all.flatMap(({ kind, name }) => (kind === 'connection' ? name : [])));
  if (wanted.kind === 'connection') return connectionMismatch(wanted.name, connections);

  const alike = all.filter(({ kind }) => kind === wanted.kind);
  const opens = ({ connection = '' }: Named): boolean =>
    connections.size === 0 || connections.has(connection);
  const isOpen = opens(wanted);
  const twins = alike.filter(({ name }) => name === wanted.name);
  const twin = twins.find(({ provider }) => isVisible(provider)) ?? (isOpen ? undefined : twins[0]);
  if (twin) return otherConnection(wanted, twin, isOpen, opens(twin));

  // A name that comes from a class has passed the compiler.
  if (codebase.classes.some(({ name }) => name === wanted.name)) return undefined;
  const near = alike.filter(({ connection }) => connection === wanted.connection);
  const name = nearestName(
    wanted.name,
    near.map((one) => one.name),
  );
  const meant = near.find((one) => one.name === name)?.provider;
  return (
    meant && {
      cause: `no ${wanted.kind} is registered as '${wanted.name}'`,
      help: didYouMean(`'${name}'`, meant),
      meant,
    }
  );
}

function didYouMean(name: string, meant?: ProviderNode): string {
  const place = meant?.at ? `, registered${atPlace(meant.at)}` : '';
  return `Did you mean ${name}${place}? Use the same name in both places.`;
}

/** `'MAIL'`, `Symbol(MAIL)` and a class of that name all read `MAIL`. */
const textOf = ({ name }: Token): string => name.replace(/^'(.*)'$|^Symbol\((.*)\)$/, '$1$2');

function tokenMismatch(
  providers: readonly ProviderNode[],
  token: Token,
  isVisible: (provider: ProviderNode) => boolean,
): Mismatch | undefined {
  if (token.kind === 'class') {
    const meant = providers.find((one) => one.class === token.id && isVisible(one));
    return (
      meant && {
        cause: `it is provided under the token ${meant.token.name}`,
        help: `Ask for ${meant.token.name} instead, with @Inject() or in \`inject\`.`,
        meant,
      }
    );
  }
  if (token.kind !== 'string' && token.kind !== 'symbol') return undefined;
  const cause = 'nothing is provided under that token';
  const namesake = providers.find((one) => textOf(one.token) === textOf(token));
  if (namesake) {
    const { kind, name } = namesake.token;
    const help = `Did you mean the ${kind === 'library' ? 'token' : kind} ${name}${atPlace(namesake.at)}? It only reads the same: ask for that very token.`;
    return { cause, help, meant: namesake };
  }
  // A symbol is imported, so the compiler has checked its name.
  if (token.kind === 'symbol') return undefined;
  const text = nearestName(
    textOf(token),
    providers.map((one) => textOf(one.token)),
  );
  const meant = providers.find((one) => textOf(one.token) === text);
  return meant && { cause, help: didYouMean(meant.token.name, meant), meant };
}

const labelOf = (connection = ''): string =>
  connection ? `the connection '${connection}'` : 'the default connection';

function connectionMismatch(name: string, open: ReadonlySet<string>): Mismatch | undefined {
  if (open.size === 0 && !name) return undefined;
  const others = open.size > 0 ? `, only ${listOf([...open].map(labelOf))}` : '';
  const cause = `the app does not open ${labelOf(name)}${others}`;
  const meant = nearestName(name, open);
  if (meant) return { cause, help: didYouMean(`'${meant}'`) };
  const names = [...open].map((one) => `'${one}'`);
  return {
    cause,
    help: name
      ? `Give the name '${name}' to a forRoot() call. With forRootAsync(), it goes beside the factory, not in its result.`
      : `Pass ${listOf(names, 'or')} wherever the connection is used: to forFeature(), and to the decorators that inject from it.`,
  };
}

function otherConnection(
  wanted: Named,
  twin: Candidate,
  isOpen: boolean,
  isTwinOpen: boolean,
): Mismatch {
  const change = (connection: string | undefined, place: string): string =>
    connection
      ? `Pass '${connection}' as the second argument ${place}`
      : `Drop the second argument ${place}`;
  const here = change(twin.connection, 'where it is injected');
  const there = change(wanted.connection, `of the forFeature()${atPlace(twin.provider.at)}`);
  const both = `${here}. Or, if it belongs on ${labelOf(wanted.connection)}: ${there}`;
  return {
    cause: `the ${wanted.name} ${wanted.kind} is registered on ${labelOf(twin.connection)} and asked for on ${labelOf(wanted.connection)}`,
    help: `${!isOpen ? here : isTwinOpen ? both : there}.`,
    meant: twin.provider,
  };
}
