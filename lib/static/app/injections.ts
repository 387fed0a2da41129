import type { Injection, Scope } from '../../model/modules';
import { UNKNOWN_TOKEN, type Token } from '../../model/token';
import type { SourceClass, Typed } from '../codebase/declarations';
import { isUndefined, propertyOf, type Value } from '../codebase/value';
import { typedConstructorOwnerOf } from './classes';
import { enumMemberOf } from './items';
import { inheritedMarksOf, markedInjections } from './library-marks';
import { COMMON, type AppReader } from './reader';

interface Given {
  readonly token: Token;
  readonly forwardRef: boolean;
}

const SCOPE_NAMES = ['DEFAULT', 'TRANSIENT', 'REQUEST'];

export function scopeFrom(options: Value | undefined): Scope | undefined {
  const scope = propertyOf(options, 'scope');
  if (isUndefined(scope)) return undefined;
  const name =
    scope.kind === 'primitive' ? SCOPE_NAMES[Number(scope.value)] : enumMemberOf(scope, 'Scope');
  return name === 'REQUEST' ? 'request' : name === 'TRANSIENT' ? 'transient' : 'default';
}

export function classScopeOf({ lineage }: SourceClass): Scope {
  const decorator = lineage
    .map((owner) => owner.decorator(COMMON, 'Injectable', 'Controller'))
    .find(Boolean);
  return scopeFrom(decorator?.args[0]?.value) ?? 'default';
}

/** What Nest would inject into the class, by the metadata that it and its ancestors carry. */
export function injectionsOf(
  reader: AppReader,
  declaration: SourceClass,
): { injections: Injection[]; injectionsKnown: boolean } {
  const { lineage, foreignBase } = declaration;
  const typed = typedConstructorOwnerOf(declaration);
  const parameters = constructorInjections(reader, declaration, typed);
  const properties = lineage
    .toReversed()
    .flatMap((owner) =>
      owner.properties.flatMap((property) => propertyInjection(reader, property)),
    );
  return { injections: [...parameters, ...properties], injectionsKnown: !foreignBase };
}

function constructorInjections(
  reader: AppReader,
  declaration: SourceClass,
  typed: SourceClass | undefined,
): Injection[] {
  const { lineage, foreignBase } = declaration;
  const own = typed?.constructorParameters ?? [];
  const count = Math.max(
    ...lineage.map(({ constructorParameters = [] }) => constructorParameters.length),
  );
  // A decorator we cannot follow may inject by hand.
  const isAltered = lineage.some((owner) =>
    owner.decorators.some((decorator) => decorator.package === undefined),
  );
  const marks = inheritedMarksOf(reader, declaration);
  // From Nest 12 on, a constructor of its own inherits no `@Optional()`.
  const inheritsOptional = !typed || (reader.nestMajor ?? 0) < 12;
  const injections: Injection[] = [];

  for (let index = 0; index < count; index++) {
    const candidates = lineage.flatMap((owner) => owner.constructorParameters?.[index] ?? []);
    const source = candidates.find((candidate) => givenToken(reader, candidate));
    const parameter = own[index] ?? source;
    if (!parameter) continue;
    const marked = source ? undefined : marks?.tokens.get(index);
    const given = source
      ? givenToken(reader, source)
      : marked && { token: marked, forwardRef: false };
    const recorded = reader.recordedType(parameter);
    const mayBeInjectedElsewhere = isAltered || (recorded.kind === 'erased' && !marks);
    injections.push({
      name: parameter.name,
      at: parameter.at,
      site: 'parameter',
      index,
      token: given?.token ?? (mayBeInjectedElsewhere ? UNKNOWN_TOKEN : recorded),
      explicit: given !== undefined,
      optional: inheritsOptional
        ? candidates.some(isOptional) || (marks?.optional.includes(index) ?? false)
        : parameter.owner === typed && isOptional(parameter),
      ...(!marks && (!given || inheritsOptional) && { uncertain: true }),
      forwardRef: given?.forwardRef ?? false,
      declaredType: given && recorded,
      inheritedFrom: marked
        ? reader.classes.add(foreignBase)
        : source && source.owner !== typed
          ? source.owner.id
          : undefined,
    });
  }
  const rest = markedInjections(marks).filter(
    ({ index }) => !injections.some((one) => one.index === index),
  );
  return [...injections, ...rest];
}

function propertyInjection(reader: AppReader, property: Typed): Injection[] {
  const injects = property.decorators.some(({ name }) => name.startsWith('Inject'));
  const given = injects ? givenToken(reader, property) : undefined;
  if (!given) return [];
  const { name, at } = property;
  return [
    {
      ...given,
      name,
      at,
      site: 'property',
      explicit: true,
      optional: isOptional(property),
      declaredType: reader.recordedType(property),
    },
  ];
}

function givenToken(reader: AppReader, slot: Typed): Given | undefined {
  const decorator = slot.decorators.findLast(
    ({ package: from, name }) => from !== COMMON || name === 'Inject',
  );
  if (!decorator) return undefined;
  const { package: from, name, args, written, conditional } = decorator;
  if (from === undefined || conditional || decorator.madeBy)
    return { token: UNKNOWN_TOKEN, forwardRef: false };
  if (from !== COMMON) {
    const callee: Value = { kind: 'library', package: from, path: [name] };
    return {
      token: reader.token({ kind: 'call', callee, args, at: written.at }),
      forwardRef: false,
    };
  }
  if (!args[0]) return { token: reader.recordedType(slot), forwardRef: false };
  const { value, forwardRef } = reader.unwrap(args[0].value);
  return { token: reader.token(value), forwardRef };
}

function isOptional(slot: Typed): boolean {
  return slot.decorator(COMMON, 'Optional') !== undefined;
}
