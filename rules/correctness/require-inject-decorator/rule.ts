import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import type { SourceClass } from '../../../lib/rule-api';

export const requireInjectDecorator = defineRule({
  meta: {
    id: 'correctness/require-inject-decorator',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description: 'A constructor parameter has neither a type nor an @Inject to name its token.',
    help: 'Give the parameter a class type, or name its token with @Inject().',
  },
  judge({ codebase, apps, environment, report }) {
    const built = apps.flatMap((app) => app.builtProviders.map((provider) => ({ app, provider })));
    for (const owner of codebase.classes) {
      const untyped =
        owner.constructorParameters?.filter(
          ({ writtenType, rest, decorators }) => !writtenType && !rest && decorators.length === 0,
        ) ?? [];
      if (untyped.length === 0 || !isInjectable(owner)) continue;
      const family = new Set([owner, ...codebase.subclassesOf(owner)].map(({ id }) => id));
      const uses = built.filter(
        ({ provider }) => provider.kind === 'class' && family.has(provider.class ?? ''),
      );

      for (const { name, at, index, initializer } of untyped) {
        const failing = uses.filter(({ provider }) =>
          provider.injections.some(
            ({ at: place, token, optional }) =>
              !optional &&
              token.erasure?.reason === 'untyped' &&
              place?.file === at.file &&
              place.line === at.line &&
              place.column === at.column,
          ),
        );
        // A base class, or a class that is made by hand, gets its arguments from its caller.
        const mayBeFed =
          uses.length > 0 ||
          initializer ||
          family.size > 1 ||
          owner.isAbstract ||
          owner.foreignBase;
        if (failing.length === 0 && mayBeFed) continue;
        report(at, {
          subject: owner.name,
          message: `Parameter ${index + 1} of ${owner.name}, \`${name}\`, has no type and no @Inject(), so Nest cannot tell what to inject.`,
          help: `Give \`${name}\` a class type, or put @Inject(TOKEN) on it.${initializer ? ' To keep its default, add @Optional().' : ''}`,
          fatal:
            environment.compiler.emitDecoratorMetadata !== false &&
            failing.some(({ app, provider }) => app.isMetAtBoot(provider)),
        });
      }
    }
  },
});

function isInjectable(owner: SourceClass): boolean {
  if (owner.isBuiltByNest) return true;
  return Boolean(
    owner.decorator(COMMON, 'Module', 'Catch') ??
    owner.constructorParameters?.some((parameter) => parameter.decorator(COMMON, 'Inject')),
  );
}
