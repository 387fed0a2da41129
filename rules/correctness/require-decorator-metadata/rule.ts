import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import { findText } from '../../support/source-text';
import { fileNameOf } from '../../support/names';

export const requireDecoratorMetadata = defineRule({
  meta: {
    id: 'correctness/require-decorator-metadata',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: 'emitDecoratorMetadata is off, so Nest cannot see what constructors need.',
    help: 'Set "emitDecoratorMetadata": true in the compilerOptions.',
  },
  judge({ apps, codebase, environment, readText, report }) {
    const { emitDecoratorMetadata, tsconfigFile } = environment.compiler;
    if (emitDecoratorMetadata !== false || !tsconfigFile) return;
    const providers = apps.flatMap(({ model }) => model.providers);
    const isBuiltByHand = (id: string): boolean => {
      const own = providers.filter((provider) => provider.class === id || provider.token.id === id);
      return own.length > 0 && !own.some((it) => it.kind === 'class' && it.class === id);
    };
    const injectables = codebase.classes.filter(
      (owner) => owner.decorator(COMMON, 'Injectable', 'Controller') && !isBuiltByHand(owner.id),
    );
    const victim = injectables
      .flatMap((owner) => owner.constructorParameters ?? [])
      .find(({ decorators }) => decorators.length === 0);
    if (!victim) return;
    // The build's config usually extends the one that holds the option.
    const files = [tsconfigFile, `${environment.root}/tsconfig.json`];
    const key =
      ['"emitDecoratorMetadata"', '"compilerOptions"'].find((text) =>
        files.some((file) => readText(file)?.includes(text)),
      ) ?? '{';
    const file = files.find((candidate) => readText(candidate)?.includes(key)) ?? tsconfigFile;
    report(findText(readText, file, key), {
      message: `emitDecoratorMetadata is off in ${fileNameOf(file)}, so Nest injects undefined wherever only a type names the dependency, such as \`${victim.name}\` of ${victim.owner.name}.`,
      related: [{ at: victim.at, note: 'gets undefined' }],
    });
  },
});
