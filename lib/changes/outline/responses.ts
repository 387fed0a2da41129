import { isLeaked, maySerialize, omitsColumns } from '../../../rules/support/excluded';
import { callableOf } from '../../../rules/support/origins';
import { isRemovedByHand } from '../../../rules/support/removed-by-hand';
import { rowsSentBy } from '../../../rules/support/sent-rows';
import type { Row } from '../../../rules/support/sent-rows';
import { decoratorThat } from '../../libraries/aspects/dtos';
import { enhancerJobOf } from '../../libraries/aspects/enhancers';
import { relationOf } from '../../libraries/aspects/relations';
import { COMMON } from '../../libraries/nest/decorators';
import { uniqueBy } from '../../model/collections';
import type { Enhancer, HandlerNode } from '../../model/handlers';
import type { SentField } from '../../model/outline';
import { namesSecret } from '../../model/secret-names';
import { strategyOf } from '../../static/calls/strategies';
import type { Decorator, SourceClass, SourceMethod } from '../../static/codebase/declarations';
import type { DtoProperty } from '../../static/codebase/queries/dtos';
import { classesOf } from '../../static/codebase/queries/types';
import { booleanOf, isUndefined, propertyOf, stringOf } from '../../static/codebase/value';
import type { Value } from '../../static/codebase/value';
import type { Context } from './context';

type State = SentField['state'];

const STATES: readonly State[] = ['sent', 'maybe', 'hidden'];
const RESHAPES = /plainTo|excludeExtraneous|excludeAll/;
const RESHAPING_OPTIONS = ['type', 'schema', 'strategy', 'excludeExtraneousValues'];
/** Unlike a token or a key, which a route may be there to hand out. */
const NEVER_SENT = /pass|secret|salt|hash/i;

/** What happens to a handler's result on its way out. */
interface Serializer {
  /** Undefined when an interceptor that could not be followed may apply the decorators. */
  readonly applies: boolean | undefined;
  /** Something chooses the fields by a class or schema of its own. */
  readonly reshapes: boolean;
  readonly groups: readonly (string | undefined)[];
}

/** The fields of each class in the response, and whether they reach the client. */
export function fieldsSentBy(
  context: Context,
  handler: HandlerNode,
  method: SourceMethod,
): SentField[] {
  const writesItself = handler.parameters.some(
    ({ source, passthrough }) => source === 'response' && !passthrough,
  );
  if (writesItself || handler.http?.method === 'HEAD') return [];
  if (method.decorator(COMMON, 'Render', 'Redirect')) return [];
  const serializer = serializerOf(context, handler, method);
  const fields: SentField[] = [];
  const seen = new Set<string>();

  function add(field: SentField): State {
    const mayBeRemoved =
      field.state === 'sent' && field.privacy && isRemovedByHand(context, method, field.name);
    fields.push(mayBeRemoved ? { ...field, state: 'maybe' } : field);
    return field.state;
  }

  function visit(owner: SourceClass, { form, replaced }: Row, isLoaded: boolean): void {
    const key = [owner.id, form, isLoaded, replaced].join();
    if (seen.has(key)) return;
    seen.add(key);
    const isSure = isLoaded && !serializer.reshapes && !owner.findMethod('toJSON');
    for (const property of owner.dtoProperties) {
      const { name, at, type } = property.declaration;
      if (replaced?.includes(name)) continue;
      const own = stateOf(property, owner, form === 'instance' && serializer.applies, serializer);
      const isMarked = isLeaked(property, owner, false) || isNeverLoaded(property);
      const holdsValue = classesOf(type).length === 0;
      const state = add({
        ...{ owner: owner.name, name, at },
        state: own === 'sent' && !isSure ? 'maybe' : own,
        privacy: isMarked ? 'marked' : privacyOf(name, owner.isEntity && holdsValue),
      });
      if (state === 'hidden') continue;
      for (const nested of classesOf(type))
        visit(nested, { kind: 'row', form: 'instance' }, state === 'sent');
    }
  }

  for (const row of [...rowsOf(context, method), ...userRowsOf(context, handler, method)]) {
    if (row.class) {
      visit(row.class, row, true);
      continue;
    }
    const model = context.schema.entities.find(
      ({ name }) => name.toLowerCase() === row.table?.toLowerCase(),
    );
    const state = serializer.reshapes || omitsColumns(context) ? 'maybe' : 'sent';
    for (const { name, at } of model?.columns ?? []) {
      if (row.replaced?.includes(name)) continue;
      add({ owner: model!.name, name, at, state, privacy: privacyOf(name, true) });
    }
  }
  fields.sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
  return uniqueBy(fields, ({ owner, name }) => `${owner}.${name}`);
}

function rowsOf(context: Context, method: SourceMethod): Row[] {
  const rows = rowsSentBy(context, method);
  // `Page<User>` holds users, though its own declaration only names a type parameter.
  const [, ...held] = method.returnedTypes.flatMap((type) =>
    type.kind === 'class' ? type.class : [],
  );
  const missing = held.filter((one) => rows.every((row) => row.class !== one));
  return [...rows, ...missing.map((one): Row => ({ kind: 'row', class: one, form: 'instance' }))];
}

/** `return request.user` sends what a strategy gave, which is known where they all give one class. */
function userRowsOf(context: Context, handler: HandlerNode, method: SourceMethod): Row[] {
  const request = handler.parameters.find(({ source }) => source === 'request');
  const returnsUser =
    request &&
    context.calls
      .returnsOf(callableOf(method))
      .some(
        (value) =>
          value.kind === 'member' &&
          value.key === 'user' &&
          value.object.local?.parameter === request.index,
      );
  if (!returnsUser) return [];
  const given = context.codebase.classes
    .flatMap((one) => (strategyOf(one) && one.findMethod('validate')) || [])
    .map((validate) => rowsSentBy(context, validate)[0]);
  const [first] = given;
  const isAlike = (row?: Row): boolean =>
    row?.class === first?.class && row?.table === first?.table && row?.form === first?.form;
  return first && given.every(isAlike) ? [first] : [];
}

function serializerOf(context: Context, handler: HandlerNode, method: SourceMethod): Serializer {
  const { app, codebase, readText, calls } = context;
  const interceptors = app.enhancersOf(handler, 'interceptor');
  const serializing = interceptors.filter((one) => maySerialize(context, one, method));
  const isNests = (one: Enhancer): boolean => enhancerJobOf(one.class) === 'serializes';
  const mayApply = serializing.length > 0 || !app.knowsEnhancersOf(handler, 'interceptor');
  const options = [method, ...method.owner.lineage]
    .map((one) => one.decorator(COMMON, 'SerializeOptions'))
    .find(Boolean);
  const globalOptions = calls
    .named('ClassSerializerInterceptor')
    .flatMap(({ args }) => (args[1] ? codebase.evaluate(args[1]) : []));
  return {
    applies: serializing.some(isNests) || (mayApply ? undefined : false),
    reshapes:
      [options?.args[0]?.value, ...globalOptions].some((given) =>
        RESHAPING_OPTIONS.some((key) => !isUndefined(propertyOf(given, key))),
      ) ||
      interceptors.some(
        (one) => codebase.classById(one.class) && codebase.mayDo(one, RESHAPES, readText),
      ),
    groups: groupsOf(options),
  };
}

function stateOf(
  property: DtoProperty,
  owner: SourceClass,
  isSerialized: boolean | undefined,
  { groups }: Serializer,
): State {
  const { declaration } = property;
  const exposed = decoratorThat(property, 'exposes');
  if (isNeverLoaded(property)) return 'hidden';
  if (declaration.isAccessor) return exposed && isSerialized !== false ? 'sent' : 'hidden';
  const wanted = groupsOf(exposed);
  const isExcluded = isLeaked(property, owner, false);
  if (isExcluded || (wanted.length > 0 && !wanted.some((one) => one && groups.includes(one)))) {
    const isSure = isExcluded || ![...wanted, ...groups].includes(undefined);
    if (isSerialized !== false) return isSerialized && isSure ? 'hidden' : 'maybe';
  }
  // A relation is there only when it is loaded, and a transform may give anything.
  const relation = relationOf(declaration);
  const isLazy = relation && !hasOption([relation.decorator], 'eager', true);
  return isLazy || decoratorThat(property, 'transforms') ? 'maybe' : 'sent';
}

function isNeverLoaded({ decorators }: DtoProperty): boolean {
  return hasOption(decorators, 'select', false) || hasOption(decorators, 'hidden', true);
}

function hasOption(decorators: readonly Decorator[], key: string, wanted: boolean): boolean {
  return decorators.some(({ args }) =>
    args.some(({ value }) => booleanOf(propertyOf(value, key)) === wanted),
  );
}

/** One that is computed is undefined. */
function groupsOf(decorator: Decorator | undefined): (string | undefined)[] {
  const groups: Value = propertyOf(decorator?.args[0]?.value, 'groups');
  if (groups.kind === 'array') return groups.items.map(({ value }) => stringOf(value));
  return isUndefined(groups) ? [] : [undefined];
}

function privacyOf(name: string, isColumn: boolean): SentField['privacy'] {
  return isColumn && NEVER_SENT.test(name) && namesSecret(name) ? 'secret' : undefined;
}
