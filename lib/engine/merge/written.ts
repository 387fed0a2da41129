// What the source says of things that its walk from the root module did not reach.
import type { AppModel } from '../../model/app-model';
import type { HandlerNode } from '../../model/handlers';
import type { ClassNode, Injection, ProviderNode } from '../../model/modules';
import { readHandlers } from '../../static/app/handlers';
import { injectionsOf } from '../../static/app/injections';
import { AppReader } from '../../static/app/reader';
import type { SourceClass } from '../../static/codebase/declarations';
import type { LinkedCodebase } from '../../static/codebase/link';

export interface ClassReader {
  node(declaration: SourceClass): ClassNode | undefined;
  injections(declaration: SourceClass): readonly Injection[];
  handlers(declaration: SourceClass, provider: ProviderNode): readonly HandlerNode[];
}

export function createClassReader(codebase: LinkedCodebase): ClassReader {
  const reader = new AppReader(codebase);
  return {
    node: (declaration) => reader.classes.nodes[reader.classes.addDeclared(declaration)],
    injections: (declaration) => injectionsOf(reader, declaration).injections,
    handlers: (declaration, provider) => readHandlers(reader, provider, declaration),
  };
}

/** Adds the modules that no entry file reaches: the container may get to them by a computed import. */
export function withUnreached(app: AppModel, apps: readonly AppModel[]): AppModel {
  const rest = apps.find((other) => other !== app && other.kind === 'library');
  if (!rest) return app;
  const known = new Set(app.modules.map(({ id }) => id));
  const modules = rest.modules.filter(({ id, placeholder }) => !placeholder && !known.has(id));
  const added = new Set(modules.map(({ id }) => id));
  const isAdded = ({ module }: { module: string }): boolean => added.has(module);
  return {
    ...app,
    modules: [...app.modules, ...modules],
    providers: [...app.providers, ...rest.providers.filter(isAdded)],
    handlers: [...app.handlers, ...rest.handlers.filter(isAdded)],
    middleware: [...app.middleware, ...rest.middleware.filter(isAdded)],
    classes: { ...rest.classes, ...app.classes },
  };
}

/** Takes out of the unreached modules what the container did reach, so it is judged once. */
export function stillUnreached(rest: AppModel, merged: AppModel): AppModel | undefined {
  if (rest.kind !== 'library') return rest;
  const reached = new Set([...merged.modules, ...merged.providers].map((it) => it.class));
  const isLeft = (it: { class: string; package?: string }): boolean =>
    it.package === undefined && !reached.has(it.class);
  if (!rest.modules.some(isLeft)) return undefined;
  // Their modules stay, because the others may import them.
  const left = new Set(rest.modules.filter(isLeft).map(({ id }) => id));
  const handlers = rest.handlers.filter(({ module }) => left.has(module));
  const kept = new Set(handlers.map(({ id }) => id));
  return {
    ...rest,
    handlers,
    routes: rest.routes.filter(({ handler }) => kept.has(handler)),
    middleware: rest.middleware.filter(({ module }) => left.has(module)),
  };
}
