import { onlyDocuments } from '../../libraries/aspects/decorators';
import { takesPipes } from '../../libraries/aspects/entry-points';
import { PARAMETER_SOURCES } from '../../libraries/nest/decorators';
import { uniqueBy } from '../../model/collections';
import type { HandlerNode, HandlerParameter, MetadataEntry } from '../../model/handlers';
import { handlerId } from '../../model/ids';
import type { ProviderNode } from '../../model/modules';
import type {
  Decorated,
  Decorator,
  SourceClass,
  SourceMethod,
  SourceParameter,
} from '../codebase/declarations';
import { truthOf } from '../codebase/evaluate/operators';
import {
  isUndefined,
  propertyOf,
  UNDEFINED,
  UNKNOWN,
  stringOf,
  type Item,
  type Value,
} from '../codebase/value';
import { hasOnlyPlainDecorators } from './classes';
import { bindingsOf, readEnhancer } from './enhancers';
import { entriesOf, itemOf, optionsOf } from './items';
import { mappingsOf } from './mappings';
import { COMMON, type AppReader } from './reader';
import { isRoutedByHand } from './routed-by-hand';

/** In the order Nest finds them: the class's own first, then those it inherits. */
export function methodsOf({ lineage }: SourceClass): SourceMethod[] {
  const methods = lineage.flatMap((owner) => owner.methods.filter(({ isStatic }) => !isStatic));
  return lineage.length === 1 ? methods : uniqueBy(methods, ({ name }) => name);
}

type Provider = Pick<ProviderNode, 'id' | 'module' | 'role' | 'conditional'>;

export function readHandlers(
  reader: AppReader,
  provider: Provider,
  owner: SourceClass,
): readonly HandlerNode[] {
  // Its id holds its module and its role.
  const key = `handlers ${provider.id} ${provider.conditional}`;
  return reader.readOnce(owner, key, (own) => handlersOf(own, provider, owner));
}

function handlersOf(reader: AppReader, provider: Provider, owner: SourceClass): HandlerNode[] {
  const ancestry = owner.lineage.toReversed();
  return methodsOf(owner).flatMap((method) =>
    mappingsOf(owner, method, provider.role === 'controller').map(({ decorator, ...mapping }) => {
      const name = `${owner.name}.${method.name}`;
      if (mapping.http && isRoutedByHand(reader, owner, method))
        mapping.http = { ...mapping.http, known: false };
      if (mapping.http?.known === false)
        reader.unknown(`The route of ${name} is computed`, decorator.written.at);
      const levels = [
        ...ancestry.map((target) => ({ target, level: 'controller' as const })),
        { target: method, level: 'handler' as const },
      ];
      return {
        ...mapping,
        id: handlerId(provider.id, method.name, mapping.kind),
        name,
        at: decorator.written.at,
        methodAt: method.at,
        provider: provider.id,
        module: provider.module,
        class: owner.id,
        method: method.name,
        parameters: method.parameters.flatMap((parameter) => readParameter(reader, parameter)),
        enhancers: levels.flatMap(({ target, level }) =>
          bindingsOf(target).map((binding) => readEnhancer(reader, binding, level)),
        ),
        enhancersKnown:
          !owner.foreignBase && levels.every(({ target }) => hasOnlyPlainDecorators(target)),
        metadata: levels.flatMap(({ target, level }) => metadataOf(reader, target, level)),
        conditional: provider.conditional,
      };
    }),
  );
}

/** The pipes of a parameter decorator follow its key, when it has one, or stand in its options. */
export function pipesOf(decorator: Decorator): Item[] {
  if (!takesPipes(decorator)) return [];
  return decorator.args.flatMap(optionsOf).flatMap((item, index) => {
    if (item.value.kind === 'object')
      return mayBeOptions(decorator, item) ? entriesOf(itemOf(item, 'pipes')) : [];
    return index > 0 || isPipe(item) ? item : [];
  });
}

/** Nest 12's `{ schema, pipes }`. A custom decorator takes an object with other keys as its data. */
function mayBeOptions({ madeBy }: Decorator, { value }: Item): boolean {
  if (value.kind !== 'object' || value.properties.has('transform')) return false;
  return (
    !madeBy || [...value.properties.keys()].every((key) => key === 'schema' || key === 'pipes')
  );
}

function hasSchema(decorator: Decorator): boolean {
  return (
    takesPipes(decorator) &&
    decorator.args
      .flatMap(optionsOf)
      .some(
        (item) =>
          mayBeOptions(decorator, item) &&
          item.value.kind === 'object' &&
          item.value.properties.has('schema'),
      )
  );
}

function isPipe({ value }: Item): boolean {
  const type = value.kind === 'instance' || value.kind === 'call' ? value.callee : value;
  if (type.kind === 'class')
    return Boolean(type.class.foreignBase ?? type.class.findMethod('transform'));
  return type.kind === 'library' && type.path.some((part) => part.includes('Pipe'));
}

function readParameter(reader: AppReader, parameter: SourceParameter): HandlerParameter[] {
  const decorators = parameter.decorators.filter((decorator) => !onlyDocuments(decorator));
  return decorators.map((decorator) => {
    const source =
      (decorator.package === COMMON && PARAMETER_SOURCES.get(decorator.name)) ||
      (decorator.package ? 'other' : 'custom');
    const [first] = decorator.args;
    const key = stringOf(first?.value);
    const isKeyed =
      first &&
      !isUndefined(first.value) &&
      !['object', 'instance', 'class'].includes(first.value.kind) &&
      !isPipe(first);
    return {
      name: parameter.name,
      at: decorator.written.at,
      index: parameter.index,
      source,
      key,
      keyUnknown: (isKeyed && key === undefined) || undefined,
      passthrough:
        source === 'response'
          ? truthOf(propertyOf(first?.value, 'passthrough')) !== false
          : undefined,
      hasSchema: hasSchema(decorator) || undefined,
      isPiped: (source === 'other' && takesPipes(decorator)) || undefined,
      type: reader.recordedType(parameter),
      pipes: pipesOf(decorator).map((item) =>
        readEnhancer(reader, { kind: 'pipe', item }, 'parameter'),
      ),
    };
  });
}

function metadataOf(
  reader: AppReader,
  { decorators }: Decorated,
  level: MetadataEntry['level'],
): MetadataEntry[] {
  return decorators.flatMap((decorator) => {
    const key = metadataSetBy(decorator)?.key;
    return key ? [{ ...decorator.written, level, key: reader.codebase.tokenOf(key) }] : [];
  });
}

export function metadataSetBy({
  package: from,
  name,
  args,
  madeBy,
}: Decorator): { key: Value; value: Value } | undefined {
  if (from === COMMON && name === 'SetMetadata')
    return args[0] && { key: args[0].value, value: args[1]?.value ?? UNDEFINED };
  if (name !== 'Reflector.createDecorator' || !madeBy) return undefined;
  const options = madeBy.kind === 'call' ? madeBy.args[0]?.value : undefined;
  const empty: Value = { kind: 'object', properties: new Map(), open: false };
  const isAsGiven = isUndefined(propertyOf(options, 'transform'));
  return { key: madeBy, value: isAsGiven ? (args[0]?.value ?? empty) : UNKNOWN };
}
