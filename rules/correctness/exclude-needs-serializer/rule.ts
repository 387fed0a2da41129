import { dtoFunctionsOf } from '../../../lib/libraries/aspects/dtos';
import { hasPlainRows } from '../../../lib/libraries/aspects/entities';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import {
  defineRule,
  libraryExportOf,
  type AppContext,
  type DeclaredType,
  type SourceClass,
} from '../../../lib/rule-api';
import { classesNamedBy, manualCallsNamed } from '../../support/manual-calls';
import { listOf } from '../../support/words';
import { excludesAnything, isLeaked, maySerialize } from '../../support/excluded';
import { isRemovedByHand } from '../../support/removed-by-hand';
import { rowsSentBy } from '../../support/sent-rows';
import { propertyNameOf, routeNameOf } from '../../support/names';

export const excludeNeedsSerializer = defineRule({
  meta: {
    id: 'correctness/exclude-needs-serializer',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    grave: true,
    description: 'A returned class has @Exclude(), but no serializer reaches the route.',
    help: 'Provide { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }, or bind it with @UseInterceptors().',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    if (!excludesAnything(codebase)) return;
    const wasTransformed = transformedClassesOf(context);
    for (const handler of app.servedHandlers) {
      // No one gets what an event's handler returns.
      if (handler.kind === 'event') continue;
      const sendsItself = handler.parameters.some(
        ({ source, passthrough }) => source === 'response' && !passthrough,
      );
      if (sendsItself || !app.knowsEnhancersOf(handler, 'interceptor')) continue;
      const method = codebase.methodOf(handler);
      if (!method || method.decorator(COMMON, 'Render', 'Redirect')) continue;
      const interceptors = app.enhancersOf(handler, 'interceptor');
      if (interceptors.some((one) => maySerialize(context, one, method))) continue;
      const classes = classesIn(method.returnType, new Set());
      // Rows that are not plain instances have a toJSON() of their own.
      for (const type of method.returnedTypes)
        if (type.kind === 'class' && hasPlainRows(type.class)) classesIn(type, classes);
      for (const { form, class: sent } of rowsSentBy(context, method))
        if (sent && form === 'instance' && (!sent.isEntity || hasPlainRows(sent)))
          classesIn({ kind: 'class', class: sent, args: [] }, classes);
      const excluded = [...classes].flatMap((returned) =>
        returned.dtoProperties.filter((one) => isLeaked(one, returned, wasTransformed(returned))),
      );
      const leaked = excluded
        .filter(
          (property) =>
            handler.kind !== 'graphql' || property.decorators.some(({ name }) => name === 'Field'),
        )
        .filter(({ declaration }) => !isRemovedByHand(context, method, declaration.name));
      if (leaked.length === 0) continue;
      const names = new Set(leaked.map(({ declaration }) => propertyNameOf(declaration)));
      report(method.nameAt, {
        subject: handler.name,
        message: `${routeNameOf(app, handler)} sends ${listOf(names)} despite @Exclude(): no ClassSerializerInterceptor reaches the route.`,
        cause: {
          message:
            'No ClassSerializerInterceptor reaches these routes, so they send properties that have @Exclude().',
        },
        related: leaked.map(({ declaration }) => ({ at: declaration.at, note: 'excluded here' })),
      });
    }
  },
});

/** `plainToInstance()` already leaves excluded properties out. A generic helper may be given any DTO. */
function transformedClassesOf({ codebase, calls }: AppContext): (returned: SourceClass) => boolean {
  const targets = manualCallsNamed(calls, /^(?:plain|instance|class)To(?:Instance|Class)/)
    .filter(
      ({ callee }) =>
        dtoFunctionsOf(libraryExportOf(codebase.evaluate(callee))?.package) === 'transform',
    )
    .map((call) => classesNamedBy(codebase, call)[0]);
  const named = new Set(targets);
  return (returned) => named.has(returned) || (named.has(undefined) && !returned.isEntity);
}

/** The classes that JSON.stringify reaches. An entity's relations are there only when loaded. */
function classesIn(type: DeclaredType, found: Set<SourceClass>): Set<SourceClass> {
  if (type.kind === 'promise' || type.kind === 'array') classesIn(type.of, found);
  else if (type.kind === 'union') for (const member of type.members) classesIn(member, found);
  else if (type.kind === 'library' && type.name === 'Observable' && type.args[0])
    classesIn(type.args[0], found);
  else if (type.kind === 'class' && !found.has(type.class) && !type.class.findMethod('toJSON')) {
    found.add(type.class);
    const held = type.class.isEntity
      ? []
      : type.class.dtoProperties.map(({ declaration }) => declaration.type);
    for (const inner of [...held, ...type.args]) classesIn(inner, found);
  }
  return found;
}
