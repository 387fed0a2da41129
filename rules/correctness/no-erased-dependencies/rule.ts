import { defineRule } from '../../../lib/rule-api';
import type { Token } from '../../../lib/rule-api';
import { valueImportFix } from '../../support/source-text';
import { nameOf } from '../../support/names';

const KINDS: Readonly<Record<string, string>> = {
  interface: 'an interface',
  'type-alias': 'a type alias',
  'type-parameter': 'a type parameter',
  union: 'a union',
  primitive: 'a primitive',
  array: 'an array',
  'utility-type': 'a mapped type',
};

export const noErasedDependencies = defineRule({
  meta: {
    id: 'correctness/no-erased-dependencies',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: "A dependency's type does not exist at run time, and no @Inject names its token.",
    help: 'Type the parameter as a class, or name its token with @Inject().',
  },
  checkApp(context) {
    const { app, report, readText } = context;
    for (const { provider, injection } of app.dependencies(context.environment.compiler)) {
      const { token, name, optional } = injection;
      const { erasure } = token;
      if (token.kind !== 'erased' || erasure?.reason === 'untyped') continue;
      // An optional dependency of a plain type is simply left out, which is often what is meant.
      if (optional && !(erasure?.meant && app.wiring.providersFor(erasure.meant).length > 0))
        continue;
      if (app.wiring.dependencyOf(provider, injection).status !== 'missing') continue;
      const subject = nameOf(app, provider);
      const outcome = optional
        ? `${subject} always gets undefined for \`${name}\``
        : `Nest cannot tell what to inject as \`${name}\` into ${subject}`;
      const fatal = !optional && app.isMetAtBoot(provider);

      if (erasure?.importAt) {
        const { importAt, written, meant } = erasure;
        const local = written.replace(/[.<].*/, '');
        const isCertain = meant?.kind === 'class' && importAt.file === injection.at?.file;
        report(importAt.file === injection.at?.file ? importAt : injection, {
          subject,
          fatal,
          message: `${meant?.name ?? written} comes in through \`import type\`, which the compiler erases, so ${outcome}.`,
          help:
            meant?.kind === 'class'
              ? `Import ${local} without \`type\`.`
              : `Import ${local} without \`type\` if it is a class, or name its token with @Inject().`,
          related: [{ at: injection.at, note: 'injected here' }],
          fix: isCertain ? valueImportFix(readText, importAt, local) : undefined,
        });
      } else {
        report(injection.at ?? provider, {
          subject,
          fatal,
          message: `${describe(token)}, so ${outcome}.`,
          help: remedyFor(token, name),
        });
      }
    }
  },
});

function describe({ name, erasure }: Token): string {
  if (!erasure) return `A parameter's type is recorded as ${name}`;
  const kind = KINDS[erasure.reason];
  return `\`${erasure.written}\` is ${kind ?? 'no class'} and leaves only ${name} at run time`;
}

function remedyFor({ erasure }: Token, parameter: string): string {
  const meant = erasure?.reason === 'array' ? undefined : erasure?.meant;
  return meant
    ? `Put @Inject(${meant.name}) on \`${parameter}\`, or type it as ${meant.name} alone.`
    : `Put @Inject(TOKEN) on \`${parameter}\` with the token it is provided under, or type it as a class.`;
}
