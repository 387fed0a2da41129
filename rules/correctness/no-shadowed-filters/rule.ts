import { COMMON } from '../../../lib/libraries/nest/decorators';
import {
  defineRule,
  libraryId,
  type AppContext,
  type Enhancer,
  type Token,
} from '../../../lib/rule-api';
import { listOf } from '../../support/words';

const HTTP_EXCEPTION = libraryId(COMMON, 'HttpException');
/** The parent of `HttpException`. */
const INTRINSIC_EXCEPTION = libraryId(COMMON, 'IntrinsicException');

export const noShadowedFilters = defineRule({
  meta: {
    id: 'correctness/no-shadowed-filters',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'An exception filter never runs, because a broader one is tried first.',
    help: 'Bind the broadest filter first: Nest tries filters from the last bound to the first.',
  },
  checkApp(context) {
    const { app, report } = context;
    const lists = [
      app.model.settings.enhancers,
      ...app.model.handlers.map(({ enhancers }) => enhancers),
    ];
    const reported = new Set<string>();
    for (const list of lists) {
      const filters = list.filter(({ kind }) => kind === 'filter');
      filters.forEach((hidden, index) => {
        // A filter on a controller or a handler is meant to override wider ones.
        const broad = filters.findLast(
          (other, at) =>
            at > index && other.level === hidden.level && hides(context, other, hidden),
        );
        const key = JSON.stringify([hidden.class, broad?.class, broad?.at]);
        if (!broad || reported.has(key)) return;
        reported.add(key);
        const [broadName, hiddenName] = [broad, hidden].map(
          (one) => app.classOf(one)?.name ?? one.name,
        );
        const caught =
          listOf(catchesOf(context, broad)?.map(({ name }) => name) ?? []) || 'everything';
        report(broad, {
          message: `${hiddenName} never runs: ${broadName} is bound after it, so it is tried first, and it catches ${caught}.`,
          help:
            broad.form === 'provider' || hidden.form !== 'provider'
              ? `Put ${broadName} before ${hiddenName}: Nest tries filters from the last bound to the first.`
              : `Bind both in one place, ${broadName} first: useGlobalFilters() is tried before any APP_FILTER.`,
          related: [{ at: hidden.at, note: 'never reached' }],
          subject: hiddenName,
        });
      });
    }
  },
});

function hides(context: AppContext, broad: Enhancer, hidden: Enhancer): boolean {
  if (broad.conditional || broad.class === hidden.class) return false;
  const [wide, narrow] = [catchesOf(context, broad), catchesOf(context, hidden)];
  if (!wide || !narrow || delegatesTo(context, broad, hidden)) return false;
  if (wide.length === 0) return true;
  return (
    narrow.length > 0 &&
    narrow.every((token) => wide.some((base) => isKindOf(context, token, base)))
  );
}

/** Empty for everything, as it is for a filter without `@Catch()`. */
function catchesOf({ app }: AppContext, filter: Enhancer): readonly Token[] | undefined {
  const node = app.classOf(filter);
  return node?.catches ?? (node?.complete && !node.marks.includes('filter') ? [] : undefined);
}

function delegatesTo({ codebase }: AppContext, broad: Enhancer, hidden: Enhancer): boolean {
  const declaration = codebase.classById(broad.class);
  const held = [...(declaration?.constructorParameters ?? []), ...(declaration?.properties ?? [])];
  return held.some(({ type }) => type.kind === 'class' && type.class.id === hidden.class);
}

function isKindOf({ codebase }: AppContext, exception: Token, base: Token): boolean {
  if (exception.kind === 'unknown' || exception.kind === 'undefined') return false;
  const declaration = codebase.classById(exception.id);
  const foreign = declaration
    ? declaration.foreignBase && codebase.tokenOf(declaration.foreignBase)
    : exception;
  if ([exception, foreign, ...(declaration?.lineage ?? [])].some((one) => one?.id === base.id))
    return true;
  const isNests = foreign?.package === COMMON && foreign.name.endsWith('Exception');
  if (base.id === INTRINSIC_EXCEPTION) return isNests;
  if (base.id === HTTP_EXCEPTION) return isNests && foreign.id !== INTRINSIC_EXCEPTION;
  const isGlobalError = base.name === 'Error' && !codebase.classById(base.id) && !base.package;
  return isGlobalError && (isNests || /Error$/.test(foreign?.name ?? ''));
}
