import { entryClassOf, namesHeardBy } from '../../../lib/libraries/aspects/entry-points';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import type { App, AppContext, Fix, ProviderNode, SourceClass } from '../../../lib/rule-api';
import { listName } from '../../support/names';
import { indentAt, insertBefore } from '../../support/source-text';
import { listOf } from '../../support/words';

export const noMissingInjectable = defineRule({
  meta: {
    id: 'correctness/no-missing-injectable',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description:
      "A provider's constructor needs arguments, but the class has no injectable metadata.",
    help: 'Add @Injectable() to the class.',
  },
  quotesLines: true,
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
      const obstacle = owner && helpBeyondDecorator(context, provider, owner);
      report(owner?.at ?? built, {
        subject: name,
        message: `${name} has constructor parameters but no @Injectable(), so Nest builds ${builds} with ${unset ? listOf(unset) : 'its arguments'} undefined.`,
        help: obstacle?.help ?? `Add @Injectable() to ${name}.`,
        related: [{ at: provider.at, note: `${app.module(provider.module).name} builds it` }],
        fix: owner && !obstacle?.isNoProvider ? injectableFix(context, owner) : undefined,
      });
    }
  },
});

/** A library's base class may carry metadata that fits, which only the container can see. */
function mayInheritMetadata(app: App, provider: ProviderNode): boolean {
  return !provider.injectionsKnown && app.lineageOf(provider).at(-1)?.name !== 'PassportStrategy';
}

/** With the decorator, Nest looks for each argument, and fails to start on one that it lacks. */
function helpBeyondDecorator(
  { app, codebase }: AppContext,
  provider: ProviderNode,
  { name, constructorParameters = [] }: SourceClass,
): { help: string; isNoProvider?: true } | undefined {
  const module = app.module(provider.module);
  const handler = codebase.classes.find((one) => handles(one, provider));
  if (handler) {
    const isListed = app.builtProviders.some((one) => one.class === handler.id);
    const edit = isListed
      ? `Remove ${provider.name} from`
      : `Replace ${provider.name} with ${handler.name} in`;
    return {
      help: `${edit} ${listName(module, 'providers')}: it is the message that ${handler.name} handles, and no provider.`,
      isNoProvider: true,
    };
  }
  const plain = constructorParameters.filter(({ emittedType }) => emittedType.kind === 'erased');
  if (plain.length > 0) {
    return {
      help: `Nest cannot inject ${listOf(plain.map((one) => `\`${one.name}\``))} by type. Build ${name} yourself, with \`new\` or in a \`useFactory\`, or add @Injectable() and an @Inject() token for each.`,
      isNoProvider: true,
    };
  }
  const lacking = constructorParameters
    .map(({ emittedType }) => emittedType)
    .filter((token) => app.wiring.resolve(module.id, token).status === 'missing');
  if (lacking.length === 0) return undefined;
  return {
    help: `Add @Injectable() to ${name}, and make ${listOf(lacking.map((one) => one.name))} available in ${module.name}, or Nest will not start.`,
  };
}

function handles({ decorators }: SourceClass, message: ProviderNode): boolean {
  return decorators.some((decorator) => {
    const entry = entryClassOf(decorator);
    return (entry ? namesHeardBy(decorator, entry.method) : []).some(
      (heard) =>
        typeof heard === 'object' && heard.kind === 'class' && heard.class.id === message.class,
    );
  });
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
