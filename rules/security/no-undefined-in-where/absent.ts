import { signsTokens, TOKEN_SIGNERS } from '../../../lib/libraries/aspects/signing';
import { libraryExportOf, stringOf } from '../../../lib/rule-api';
import type {
  Expr,
  JudgeContext,
  Location,
  SourceClass,
  SourceMethod,
} from '../../../lib/rule-api';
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

export function whyUndefined(context: JudgeContext, origin: Origin): Cause | undefined {
  if (!origin.method)
    return { fact: 'No value is given here', help: 'Pass the value, or leave the query out.' };
  return origin.method.name === 'validate' && origin.method.owner.foreignBase
    ? unsignedClaim(context, origin, origin.method)
    : missingUserProperty(context, origin);
}

/** The app verifies with a secret of its own, so it reads the tokens that it signs. */
function unsignedClaim(
  context: JudgeContext,
  { path, parameter }: Origin,
  { owner, parameters }: SourceMethod,
): Cause | undefined {
  const { calls, readText } = context;
  const [claim = ''] = path;
  const text = readText(owner.file) ?? '';
  const isPayload = parameter === parameters[/passReqToCallback: true/.test(text) ? 1 : 0];
  if (
    !isPayload ||
    path.length !== 1 ||
    STANDARD_CLAIMS.includes(claim) ||
    !/\bsecretOrKey\b/.test(text)
  )
    return undefined;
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
  const signed = keysOfAll(
    context,
    signings.map(({ args }) => args[0]),
  );
  const hasSubject =
    claim === 'sub' && signings.some(({ at }) => /\bsubject\b/.test(linesAt(context, at)));
  if (!signed || signed.has(claim) || hasSubject) return undefined;
  return {
    fact: `No token that the app signs has the claim ${claim}`,
    help: `Read ${listOf(signed, 'or')} in ${owner.name}.validate(), or sign ${claim} into the token.`,
    related: signings.map(({ at }) => ({ at, note: 'signed here' })),
  };
}

/** `request.user` is what a strategy's `validate()` returns. */
function missingUserProperty(context: JudgeContext, origin: Origin): Cause | undefined {
  const key = userKeyOf(context, origin);
  if (!key) return undefined;
  const strategies = context.codebase.classes
    .filter(isStrategy)
    .flatMap((one) => one.findMethod('validate') ?? []);
  const returned = strategies.map((one) => context.calls.returnsOf(callableOf(one)));
  // One that signs in with a password guards the sign-in alone, and its result is seldom a literal.
  const bearers = returned.filter(
    (_, index) => !/passport-(?:local)/.test(context.readText(strategies[index]!.owner.file) ?? ''),
  );
  const keys = keysOfAll(context, bearers.flat());
  if (!keys || keys.has(key) || setsUserByHand(context)) return undefined;
  return {
    fact: `The user that validate() returns has no ${key}`,
    help: `Read ${listOf(keys, 'or')} from the user, or return ${key} from validate().`,
    related: bearers.flat().map(({ at }) => ({ at, note: 'the user is made here' })),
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

export function isStrategy({ foreignBase }: SourceClass): boolean {
  return libraryExportOf(foreignBase)?.name === 'PassportStrategy';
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
