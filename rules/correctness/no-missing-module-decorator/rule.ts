import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, LIFECYCLE_HOOKS } from '../../../lib/rule-api';
import type { ClassId, SourceClass } from '../../../lib/rule-api';

export const noMissingModuleDecorator = defineRule({
  meta: {
    id: 'correctness/no-missing-module-decorator',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'A class that is used or named as a module has no @Module().',
    help: 'Add @Module({ ... }) to the class.',
  },
  judge(context) {
    const { apps, codebase, report } = context;
    const loaded = new Set<ClassId>();
    for (const app of apps) {
      for (const module of app.model.modules) {
        const node = app.classOf(module);
        if (module.placeholder || loaded.has(module.class)) continue;
        loaded.add(module.class);
        // A dynamic module brings its own metadata.
        if (!node || node.package || node.marks.length > 0 || module.dynamic) continue;
        const declaration = codebase.classById(node.id);
        if (
          declaration
            ? !node.complete
            : app.wiring.providersOf(module.id).length + module.imports.length > 1
        )
          continue;
        report(node, {
          message: `${node.name} is loaded as a module but has no @Module(), so it gives the app no providers or controllers.`,
          help: `Add @Module({ ... }) to ${node.name}.`,
        });
      }
    }
    for (const declaration of codebase.classes) {
      if (
        !/.Module$/.test(declaration.name) ||
        loaded.has(declaration.id) ||
        !hasShapeOfModule(declaration)
      )
        continue;
      if (
        codebase.subclassesOf(declaration).length > 0 ||
        codebase.usageIn(context.apps).isHandedOn(declaration)
      )
        continue;
      report(declaration, {
        message: `${declaration.name} is named as a module but has no @Module(), so importing it would give an app nothing.`,
        help: `Add @Module({ ... }) to ${declaration.name}, or rename it.`,
      });
    }
  },
});

/** Unlike the `CourseModule` of a domain model, or a class with a static `forRoot()`. */
function hasShapeOfModule(declaration: SourceClass): boolean {
  const {
    name,
    isAbstract,
    isLocal,
    parent,
    properties,
    methods,
    writtenDecorators,
    constructorParameters,
  } = declaration;
  if (name === 'DynamicModule' || isAbstract || isLocal || parent || properties.length > 0)
    return false;
  return (
    writtenDecorators.length === (declaration.decorator(COMMON, 'Global') ? 1 : 0) &&
    !constructorParameters?.some(({ type }) => type.kind === 'keyword') &&
    methods.every((method) => [...LIFECYCLE_HOOKS, 'configure'].includes(method.name))
  );
}
