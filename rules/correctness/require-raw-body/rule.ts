import { behavioursIn, defineRule, groupBy, locationKey, writes } from '../../../lib/rule-api';
import { handlerNamesOf } from '../../support/enhancers';

export const requireRawBody = defineRule({
  meta: {
    id: 'correctness/require-raw-body',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: "The request's rawBody is read, but the app does not keep it.",
    help: 'Pass { rawBody: true } to NestFactory.create().',
  },
  checkApp(context) {
    const { app, calls, codebase, report } = context;
    const { kind, settings, middleware, at: createdAt } = app.model;
    if (kind !== 'http' || settings.rawBody === undefined || !app.knows('middleware')) return;
    const all = [...settings.adapterMiddleware, ...middleware.flatMap((one) => one.middleware)];
    // Nest leaves out its own parser, which keeps the raw body, when the app already has one.
    const parser = settings.adapterMiddleware.find(({ name }) => /\bjson$/.test(name));
    if ((settings.rawBody && !parser) || all.some(({ name }) => /raw/i.test(name))) return;
    const uses = calls.requestUsesOf('rawBody').filter(({ property }) => property);
    const isKeptByHand = calls
      .named('json', 'useBodyParser', 'addContentTypeParser')
      .some(
        ({ name, args }) =>
          name === 'addContentTypeParser' ||
          args.some(
            (one) => one.kind === 'object' && one.entries.some(({ key }) => key === 'verify'),
          ),
      );
    if (isKeptByHand || uses.some((use) => writes(use, 'rawBody'))) return;

    const behaviours = behavioursIn(app, context);
    const faults = app.httpHandlers.flatMap((handler) => {
      const decorators = handler.parameters.some(
        ({ source }) => source === 'other' || source === 'custom',
      )
        ? (codebase.methodOf(handler)?.parameters.flatMap((one) => one.decorators) ?? [])
        : [];
      const taken = decorators.find(
        (one) => one.package === '@nestjs/common' && one.name === 'RawBody',
      );
      if (taken) return { handler, at: taken.written.at, isTested: false };
      if (uses.length === 0) return [];
      const read = [
        ...(handler.parameters.some(({ source }) => source === 'request')
          ? [behaviours.ofHandler(handler)]
          : []),
        ...decorators.flatMap((one) => behaviours.ofDecorator(one) ?? []),
        ...app.enhancersOf(handler, 'guard').map((one) => behaviours.of(one)),
      ]
        .flatMap((conduct) => conduct.uses)
        .find(({ property }) => property === 'rawBody');
      return read ? { handler, at: read.at, isTested: read.how === 'tested' } : [];
    });
    for (const group of groupBy(faults, ({ at }) => locationKey(at)).values()) {
      const { handler, at, isTested } = group[0]!;
      const isReplaced = settings.rawBody === true;
      report(at, {
        message: `rawBody is undefined on ${handlerNamesOf(app, group)}: ${isReplaced ? `app.use(${parser!.name}()) replaces the parser that keeps it` : 'the app is created without rawBody: true'}.`,
        help: isReplaced
          ? "Set the parser's options with app.useBodyParser('json', options) instead."
          : undefined,
        severity: isTested || isReplaced ? 'warning' : undefined,
        related: [
          isReplaced
            ? { at: parser!.at, note: 'parses first' }
            : { at: createdAt, note: 'created here' },
        ],
        subject: handler.name,
      });
    }
  },
});
