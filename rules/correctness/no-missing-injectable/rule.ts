import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import type { App, AppContext, Fix, ProviderNode, SourceClass } from '../../../lib/rule-api';
import { indentAt, insertBefore } from '../../support/source-text';
import { listOf } from '../../support/words';

export const noMissingInjectable = defineRule({
  meta: {
    id: 'correctness/no-missing-injectable',
    category: 'correctness',
    severity: 'error',
    tags: ['module-graph'],
    description:
      "A provider's constructor needs arguments, but the class has no injectable metadata.",
    help: 'Add @Injectable() to the class.',
  },
  checkApp(context) {
    const { app, codebase, environment, report } = context;
    if (environment.compiler.emitDecoratorMetadata === false) return;
    for (const provider of app.builtProviders) {
      const built = app.classOf(provider);
      const given = provider.injections.filter(({ site }) => site === 'parameter').length;
      if (provider.kind !== 'class' || !built || built.package !== undefined) continue;
      if ((built.requiredArguments ?? 0) <= given || mayInheritMetadata(app, provider)) continue;

      const owner = codebase
        .classById(built.id)
        ?.lineage.find(({ constructorParameters }) => constructorParameters);
      if (owner && owner.writtenDecorators.length > 0) continue;
      const name = owner?.name ?? built.name;
      const unset = owner
        ?.constructorParameters!.slice(given)
        .map((parameter) => `\`${parameter.name}\``);
      const builds = name === built.name ? 'it' : built.name;
      report(owner?.at ?? built, {
        subject: name,
        message: `${name} has constructor parameters but no @Injectable(), so Nest builds ${builds} with ${unset ? listOf(unset) : 'its arguments'} undefined.`,
        help: `Add @Injectable() to ${name}.`,
        related: [{ at: provider.at, note: `${app.module(provider.module).name} builds it` }],
        fix: owner && injectableFix(context, owner),
      });
    }
  },
});

/** A library's base class may carry metadata that fits, which only the container can see. */
function mayInheritMetadata(app: App, provider: ProviderNode): boolean {
  return !provider.injectionsKnown && app.lineageOf(provider).at(-1)?.name !== 'PassportStrategy';
}

function injectableFix(
  { readText }: AppContext,
  { at, file, constructorParameters = [] }: SourceClass,
): Fix | undefined {
  if (!constructorParameters.every(({ emittedType }) => emittedType.kind === 'class'))
    return undefined;
  return {
    edits: [insertBefore(at, `@Injectable()\n${indentAt(readText, at)}`)],
    imports: [{ file, name: 'Injectable', from: COMMON }],
  };
}
