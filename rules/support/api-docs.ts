import { apiDocsOf } from '../../lib/libraries/aspects/api-docs';
import type { AppContext, Decorator, HandlerNode } from '../../lib/rule-api';

export interface DocumentedHandler {
  readonly handler: HandlerNode;
  /** The method's. */
  readonly own: readonly Decorator[];
  /** With those of its controller and the base classes. */
  readonly all: readonly Decorator[];
}

/** The handlers that one of the app's OpenAPI documents surely shows. */
export function documentedHandlersOf({
  app,
  codebase,
}: Pick<AppContext, 'app' | 'codebase'>): DocumentedHandler[] {
  const documents = app.model.settings.apiDocuments;
  if (!documents) return [];
  return app.httpHandlers.flatMap((handler) => {
    const own = codebase.methodOf(handler)?.decorators ?? [];
    const lineage = codebase.classById(handler.class)?.lineage ?? [];
    const all = [...own, ...lineage.flatMap(({ decorators }) => decorators)];
    const isShown =
      documents.some(
        ({ modules }) => !modules || modules.includes(app.module(handler.module).class),
      ) && !all.some((one) => apiDocsOf(one.package)?.excludes.includes(one.name));
    return isShown ? { handler, own, all } : [];
  });
}
