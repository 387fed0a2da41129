import type { AppModel } from './app-model';
import type { Enhancer } from './handlers';
import { createNumbering } from './ids';
import type { Element } from './modules';

/** The apps of one project by id. Two are namesakes when they start one module in one way. */
export function appsById(apps: readonly AppModel[]): Map<string, AppModel> {
  const unique = createNumbering();
  return new Map(apps.map((app) => [unique(`${app.kind}:${app.root ?? ''}`), app]));
}

/**
 * An app's elements by id, to compare two models. Routes, enhancers and middleware bindings carry
 * no id, since nothing in a model refers to them, so theirs is made here from their owner's.
 */
export function elementsById(app: AppModel): Map<string, Element> {
  const elements = new Map<string, Element>();
  const unique = createNumbering();
  const add = (id: string, element: Element): void => void elements.set(unique(id), element);
  const addEnhancers = (owner: string, enhancers: readonly Enhancer[]): void => {
    for (const it of enhancers) add(`${it.kind} ${owner}${it.level}/${it.class ?? ''}`, it);
  };

  for (const node of Object.values(app.classes)) add(`class ${node.id}`, node);
  for (const module of app.modules) add(`module ${module.id}`, module);
  for (const provider of app.providers) add(`provider ${provider.id}`, provider);
  addEnhancers('', app.settings.enhancers);
  for (const handler of app.handlers) {
    add(`handler ${handler.id}`, handler);
    addEnhancers(`${handler.id}/`, handler.enhancers);
    for (const { source, key = '', pipes } of handler.parameters)
      addEnhancers(`${handler.id}/${source}(${key})/`, pipes);
  }
  for (const route of app.routes)
    add(`route ${route.handler}/${route.method} ${route.path}`, route);
  for (const binding of app.middleware) {
    const applied = binding.middleware.map((it) => it.class ?? it.name);
    add(`middleware ${binding.module}/${applied.join()}`, binding);
  }
  return elements;
}
