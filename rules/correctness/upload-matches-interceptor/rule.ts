import { uploadInterceptorOf } from '../../../lib/libraries/aspects/requests';
import { behavioursIn, defineRule, uniqueBy, writes } from '../../../lib/rule-api';
import type {
  AppContext,
  Behaviours,
  Expr,
  HandlerNode,
  Location,
  Problem,
  RequestUse,
  SourceParameter,
} from '../../../lib/rule-api';
import { makerOf, moduleOptionsOf } from '../../support/enhancers';
import { routeNameOf } from '../../support/names';
import { presetTestOf } from '../../support/preset';

const TAKES = { file: 'UploadedFile', files: 'UploadedFiles' };

export const uploadMatchesInterceptor = defineRule({
  meta: {
    id: 'correctness/upload-matches-interceptor',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'A handler takes an upload that no interceptor gives it in that form.',
    help: "Bind the upload's interceptor, with the storage that the handler reads from.",
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const behaviours = behavioursIn(app, context);
    for (const handler of uniqueBy(app.httpHandlers, (one) => `${one.class}#${one.method}`)) {
      if (!handler.parameters.some(({ source }) => source === 'other')) continue;
      for (const parameter of codebase.methodOf(handler)?.parameters ?? []) {
        const decorator = parameter.decorator('@nestjs/common', TAKES.file, TAKES.files);
        const member = decorator?.name === TAKES.file ? 'file' : 'files';
        const found = decorator && problemOf(context, behaviours, handler, parameter, member);
        if (!found) continue;
        const { at = decorator.written.at, ...problem } = found;

        report(at, {
          ...problem,
          subject: `${handler.name} ${parameter.name}`,
        });
      }
    }
  },
});

function problemOf(
  context: AppContext,
  behaviours: Behaviours,
  handler: HandlerNode,
  parameter: SourceParameter,
  member: keyof typeof TAKES,
): (Problem & { at?: Location }) | undefined {
  const { app, codebase } = context;
  const route = routeNameOf(app, handler);
  const bound = app.enhancersOf(handler, 'interceptor');
  const parsers = bound.flatMap((enhancer) => {
    const maker = makerOf(codebase, handler, enhancer);
    const parser = behaviours.of(enhancer).job && uploadInterceptorOf(maker);
    return parser && maker?.kind === 'call' ? { ...parser, enhancer, args: maker.args } : [];
  });
  const parser = parsers.find(({ fills }) => fills === member);
  if (parser && app.knows('adapter') && app.model.settings.adapter === 'fastify')
    return {
      message: `${parser.name} does not work on Fastify, so an upload to ${route} fails.`,
      help: 'Parse the upload with a multipart plugin for Fastify.',
    };
  const mayFill = [...app.enhancersOf(handler, 'guard'), ...bound]
    .filter((enhancer) => !parsers.some((one) => one.enhancer === enhancer))
    .some((enhancer) => {
      const { job, opaque, uses } = behaviours.of(enhancer);
      const isUnread = opaque && enhancer.kind === 'interceptor' && enhancer.level !== 'global';
      return (
        job === 'parses-uploads' ||
        isUnread ||
        (opaque && /file|upload|multi?/i.test(enhancer.name)) ||
        uses.some((use) => writes(use, member) || use.property === member)
      );
    });
  if (mayFill || !handler.enhancersKnown) return undefined;

  if (!parser) {
    if (!app.knowsEnhancersOf(handler, 'interceptor') || presetTestOf(context, member)(handler))
      return undefined;
    const [other] = parsers;
    return other
      ? {
          message: `@${TAKES[member]}() is always undefined on ${route}: ${other.name} fills request.${other.fills}.`,
          help: `Take it with @${TAKES[other.fills]}().`,
        }
      : {
          message: `@${TAKES[member]}() is always undefined on ${route}: no interceptor parses the upload.`,
          help: `Add @UseInterceptors(${member === 'file' ? 'FileInterceptor' : 'FilesInterceptor'}('${parameter.name}')), with the name of the form's field.`,
        };
  }
  const own = parser.args[parser.options]?.value;
  const storage = parser.storageOf([
    moduleOptionsOf(context, handler, parser.moduleOptions),
    ...(own ? [own] : []),
  ]);
  const pipes = handler.parameters.find(({ index }) => index === parameter.index)?.pipes ?? [];
  if (!storage || pipes.some((pipe) => !behaviours.of(pipe).job)) return undefined;
  const absent = parser.members[storage.kind === 'disk' ? 'memory' : 'disk'];
  const uses = fileUsesOf(behaviours, handler, parameter).filter(({ property = '' }) =>
    absent.includes(property),
  );
  const [read] = uses;
  if (!read || uses.some(({ how }) => how === 'tested' || how === 'written')) return undefined;
  return {
    message: `${parameter.name}.${read.property} is undefined on ${route}: ${parser.name} ${storage.kind === 'disk' ? `writes the upload to disk, because of ${storage.option}` : 'keeps the upload in memory'}.`,
    help:
      storage.kind === 'disk'
        ? `Remove ${storage.option}, or read the file from its path.`
        : 'Give it a dest, or read the buffer.',
    at: parser.enhancer.at,
    related: [{ at: read.at, note: 'read here' }],
  };
}

/** In the handler, and in the functions that it passes the upload to. */
function fileUsesOf(
  behaviours: Behaviours,
  handler: HandlerNode,
  { index, owner }: SourceParameter,
): RequestUse[] {
  const { uses, steps } = behaviours.ofHandler(handler);
  const holders = new Set([`${owner.id} ${handler.method} ${index}`]);
  const keyOf = ({ class: of, file, name }: RequestUse['owner'], at: number | undefined): string =>
    `${of?.id ?? file} ${name} ${at}`;
  for (const { site, target } of steps) {
    const holds = ({ local }: Expr): boolean => holders.has(keyOf(site.owner, local?.parameter));
    if (target.kind === 'project' && site.args.some(holds))
      holders.add(keyOf(target.callable, site.args.findIndex(holds)));
  }
  return uses.filter(
    (use) =>
      use.part === 'file' &&
      (holders.has(keyOf(use.owner, use.parameter)) ||
        (use.owner.name === handler.method &&
          use.owner.class === owner &&
          use.parameter !== undefined)),
  );
}
