import { signsTokens, TOKEN_SIGNERS } from '../../../lib/libraries/aspects/signing';
import { once, strategyOf, stringOf } from '../../../lib/rule-api';
import type { Expr, JudgeContext, Location, SourceMethod } from '../../../lib/rule-api';
import { initialValueOf } from '../../support/calls';
import { linesAt } from '../../support/database';
import { callableOf, helperOf, type Origin } from '../../support/origins';
import { listOf } from '../../support/words';
import { escapeName } from '../../support/source-text';

interface Cause {
  readonly fact: string;
  readonly help: string;
  readonly related?: readonly { at: Location; note: string }[];
}

/** Claims that the signer's options may add. */
const STANDARD_CLAIMS = ['iat', 'exp', 'nbf', 'iss', 'aud', 'jti'];

/** The keys of some objects, and where those are written. */
interface Keys {
  readonly keys: ReadonlySet<string>;
  readonly places: readonly Location[];
}

export interface Absences {
  /** What a handler is given can be known only from a strategy's claims and its user. */
  knowsInputs(): boolean;
  whyUndefined(origin: Origin): Cause | undefined;
}

export function absencesIn(context: JudgeContext): Absences {
  const strategies = once(() =>
    context.codebase.classes.filter(strategyOf).flatMap((one) => one.findMethod('validate') ?? []),
  );
  const claims = once(() => signedClaimsIn(context));
  const user = once(() => userOf(context, strategies()));
  return {
    knowsInputs: () => strategies().length > 0 && !!(claims() ?? user()),
    whyUndefined(origin) {
      const { method } = origin;
      if (!method)
        return { fact: 'No value is given here', help: 'Pass the value, or leave the query out.' };
      return method.name === 'validate' && method.owner.foreignBase
        ? unsignedClaim(context, origin, method, claims())
        : missingUserProperty(context, origin, user());
    },
  };
}

function signedClaimsIn(context: JudgeContext): Keys | undefined {
  const { calls } = context;
  const signings = calls
    .named(...TOKEN_SIGNERS)
    .filter((site) =>
      calls
        .targetsOf(site)
        .some(
          (target) =>
            target.kind === 'unresolved' ||
            (target.kind === 'library' && signsTokens(target.package)),
        ),
    );
  const keys = keysOfAll(
    context,
    signings.map(({ args }) => args[0]),
  );
  return keys && { keys, places: signings.map(({ at }) => at) };
}

/** `request.user` is what a strategy's `validate()` returns. */
function userOf(context: JudgeContext, validators: readonly SourceMethod[]): Keys | undefined {
  const users = validators
    // One that signs in with a password guards the sign-in alone, and its result is seldom a literal.
    .filter(({ owner }) => !/passport-(?:local)/.test(context.readText(owner.file) ?? ''))
    .flatMap((one) => context.calls.returnsOf(callableOf(one)));
  const keys = keysOfAll(context, users);
  return keys && !setsUserByHand(context) ? { keys, places: users.map(({ at }) => at) } : undefined;
}

/** The app verifies with a secret of its own, so it reads the tokens that it signs. */
function unsignedClaim(
  context: JudgeContext,
  { path, parameter }: Origin,
  { owner, parameters }: SourceMethod,
  signed: Keys | undefined,
): Cause | undefined {
  if (!signed) return undefined;
  const [claim = ''] = path;
  const text = context.readText(owner.file) ?? '';
  const isPayload = parameter === parameters[/passReqToCallback: true/.test(text) ? 1 : 0];
  if (
    !isPayload ||
    path.length !== 1 ||
    STANDARD_CLAIMS.includes(claim) ||
    !/\bsecretOrKey\b/.test(text)
  )
    return undefined;
  const hasSubject =
    claim === 'sub' && signed.places.some((at) => /\bsubject\b/.test(linesAt(context, at)));
  if (signed.keys.has(claim) || hasSubject) return undefined;
  return {
    fact: `No token that the app signs has the claim ${claim}`,
    help: `Read ${listOf(signed.keys, 'or')} in ${owner.name}.validate(), or sign ${claim} into the token.`,
    related: signed.places.map((at) => ({ at, note: 'signed here' })),
  };
}

function missingUserProperty(
  context: JudgeContext,
  origin: Origin,
  user: Keys | undefined,
): Cause | undefined {
  const key = user && userKeyOf(context, origin);
  if (!key || user.keys.has(key)) return undefined;
  return {
    fact: `The user that validate() returns has no ${key}`,
    help: `Read ${listOf(user.keys, 'or')} from the user, or return ${key} from validate().`,
    related: user.places.map((at) => ({ at, note: 'the user is made here' })),
  };
}

function userKeyOf(context: JudgeContext, { parameter, path, method }: Origin): string | undefined {
  const guards = [method!, ...method!.owner.lineage]
    .flatMap(({ decorators }) => decorators)
    .filter(({ name }) => name === 'UseGuards');
  if (guards.some(({ written }) => /local/i.test(linesAt(context, written.at)))) return undefined;
  const [decorator] = parameter!.decorators;
  if (/^Req(?:uest)?$/.test(decorator?.name ?? ''))
    return path[0] === 'user' && path.length === 2 ? path[1] : undefined;
  const factory = decorator?.madeBy?.kind === 'call' ? linesAt(context, decorator.madeBy.at) : '';
  const given = decorator?.args[0] ? [stringOf(decorator.args[0].value)] : [];
  const keys = [...given, ...path];
  // Only a decorator that hands on the user, or the property that it is asked for.
  const handsOnUser =
    /\buser\b/.test(factory) &&
    !/\buser\??\.\w|\.\.\.|return \{|new [A-Z]\w*(?<!Exception)\(|\bawait\b/.test(factory);
  return handsOnUser && keys.length === 1 ? keys[0] : undefined;
}

function setsUserByHand({ codebase, readText }: JudgeContext): boolean {
  return codebase.classes.some(
    (one) =>
      one.isEnhancer &&
      /(?:\.user(?:\.\w+)?|\['user'\]) = |handleRequest[^]*return \{/.test(
        readText(one.file) ?? '',
      ),
  );
}

/** The keys of all these objects, if each is a literal that is written out. */
function keysOfAll(
  context: JudgeContext,
  objects: readonly (Expr | undefined)[],
  depth = 0,
): Set<string> | undefined {
  const keys = new Set<string>();
  for (const object of objects) {
    const value = object && initialValueOf(object);
    if (value?.kind === 'literal') continue;
    const helper = value?.kind === 'call' && depth < 3 ? helperOf(context, value) : undefined;
    const inner = helper
      ? keysOfAll(context, context.calls.returnsOf(helper), depth + 1)
      : object && keysOf(context, object, value);
    if (!inner) return undefined;
    for (const key of inner) keys.add(key);
  }
  return keys.size > 0 ? keys : undefined;
}

function keysOf(
  { readText }: JudgeContext,
  { local, at }: Expr,
  value: Expr | undefined,
): string[] | undefined {
  if (value?.kind !== 'object' || value.entries.some(({ key }) => typeof key !== 'string'))
    return undefined;
  const changes =
    local && new RegExp(String.raw`\b${escapeName(local.name)}(?:\.\w+|\[.*\]) = |assign\(`);
  return changes?.test(readText(at.file) ?? '')
    ? undefined
    : value.entries.map(({ key }) => key as string);
}
