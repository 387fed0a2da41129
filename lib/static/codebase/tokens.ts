import {
  computedToken,
  constantToken,
  homeOf,
  mustBeProvided,
  type TokenSpec,
} from '../../libraries/aspects/wiring';
import {
  libraryId,
  stringToken,
  UNDEFINED_TOKEN,
  UNKNOWN_TOKEN,
  type Token,
} from '../../model/token';
import type { SourceClass } from './declarations';
import { builderCallsOf } from './evaluate/configurable-module';
import type { SiteOf } from './sites';
import { libraryNameOf, propertyOf, isUndefined, type CallValue, type Value } from './value';

export function classToken({ id, name, isLocal }: SourceClass): Token {
  return isLocal ? { ...UNKNOWN_TOKEN, name } : { id, name, kind: 'class' };
}

export function libraryToken(packageName: string, name: string): Token {
  const text = constantToken(packageName, name);
  if (text !== undefined) return { ...stringToken(text), package: packageName };
  const home = homeOf(packageName, name);
  const isClass = mustBeProvided(home, name);
  const token: Token = {
    id: libraryId(home, name),
    name,
    kind: isClass ? 'class' : 'library',
    package: home,
  };
  // `JwtModule options` names no export: it stands for a token that the library keeps to itself.
  return name.includes(' ') ? { ...token, isUnique: true } : token;
}

export function specToken(spec: NonNullable<TokenSpec>, packageName: string): Token {
  if (typeof spec === 'string') return { ...stringToken(spec), package: packageName };
  return 'kind' in spec ? classToken(spec.class) : libraryToken(...spec);
}

export function tokenOf(value: Value, siteOf: SiteOf): Token {
  switch (value.kind) {
    case 'primitive':
      if (typeof value.value === 'string') return stringToken(value.value);
      return value.value === undefined ? UNDEFINED_TOKEN : UNKNOWN_TOKEN;
    case 'symbol':
      return { id: value.id, name: `Symbol(${value.description})`, kind: 'symbol' };
    case 'class':
      return classToken(value.class);
    case 'library':
      return libraryToken(value.package, value.path.join('.'));
    case 'call':
      return callToken(value, siteOf);
    case 'member':
      return memberToken(value.object, value.key, siteOf);
    default:
      return UNKNOWN_TOKEN;
  }
}

function callToken(call: CallValue, siteOf: SiteOf): Token {
  const { callee, args, at } = call;
  if (callee.kind !== 'library') return UNKNOWN_TOKEN;
  const name = callee.path.join('.');
  if (callee.package === '@nestjs/core' && name === 'Reflector.createDecorator') {
    const key = propertyOf(args[0]?.value, 'key');
    return isUndefined(key)
      ? { id: `decorator:${siteOf(at)}`, name: `${name}()`, kind: 'symbol' }
      : tokenOf(key, siteOf);
  }
  if (callee.package === '') return UNKNOWN_TOKEN;
  const known = computedToken(
    callee.package,
    name,
    args.map(({ value }) => value),
  );
  if (known) return specToken(known, callee.package);
  const inputs = args.map(({ value }) => tokenOf(value, siteOf));
  const id = `${libraryId(callee.package, name)}(${inputs.map((input) => (input.kind === 'unknown' ? siteOf(at) : input.id)).join()})`;
  return {
    id,
    name: `${name}(${inputs.map((input) => input.name).join(', ')})`,
    kind: 'library',
    package: callee.package,
  };
}

function memberToken(object: Value, key: string, siteOf: SiteOf): Token {
  if (object.kind !== 'call') return UNKNOWN_TOKEN;
  if (key === 'KEY' && object.callee.kind === 'call') return tokenOf(object.callee, siteOf);
  if (key === 'KEY' && libraryNameOf(object, '@nestjs/core')) return tokenOf(object, siteOf);
  if (key === 'KEY' && libraryNameOf(object, '@nestjs/common') === 'SetMetadata' && object.args[0])
    return tokenOf(object.args[0].value, siteOf);
  const { callee, args } = object;
  if (callee.kind === 'library') {
    const name = `${callee.path.join('.')}().${key}`;
    const known = computedToken(
      callee.package,
      name,
      args.map(({ value }) => value),
    );
    if (known) return specToken(known, callee.package);
  }
  if (key === 'MODULE_OPTIONS_TOKEN' && builderCallsOf(object)) {
    // Its value is random or configured, so only its origin identifies it.
    let builder: Value = object;
    while (builder.kind === 'call' && builder.callee.kind === 'member')
      builder = builder.callee.object;
    const isRandom = builder.kind === 'instance' && builder.args.length === 0;
    return {
      id: `options:${siteOf(object.at)}`,
      name: key,
      kind: 'library',
      ...(isRandom && { isUnique: true }),
    };
  }
  return UNKNOWN_TOKEN;
}
