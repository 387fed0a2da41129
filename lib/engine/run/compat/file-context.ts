import { injectableDecoratorOf } from '../../../libraries/aspects/entry-points';
import type { AppModel } from '../../../model/app-model';
import type { Codebase, Decorated, SourceClass } from '../../../static/codebase/declarations';
import { directoryOf } from '../../../static/project/paths';
import type { GuardFacts } from '../../rule/check-contexts';

export function diProvidersOf({ classes }: Codebase): Set<string> {
  return new Set(classes.filter(injectableDecoratorOf).map(({ name }) => name));
}

export function moduleClassesOf({ classes }: Codebase): SourceClass[] {
  return classes.filter((declaration) => declaration.decorator('@nestjs/common', 'Module'));
}

export function moduleDirectoriesOf(codebase: Codebase): Set<string> {
  return new Set(moduleClassesOf(codebase).map(({ file }) => directoryOf(file)));
}

export function guardFactsOf({ classes }: Codebase, apps: readonly AppModel[]): GuardFacts {
  const guardNamesOf = ({ decorators }: Decorated): string[] =>
    decorators
      .filter((one) => one.package === '@nestjs/common' && one.name === 'UseGuards')
      .map(({ written }) => written.name);
  const written = classes.flatMap((one) => [one, ...one.methods]).flatMap(guardNamesOf);
  const bases = classes
    .filter((declaration) => guardNamesOf(declaration).length > 0)
    .flatMap(({ lineage }) => lineage.slice(1));
  return {
    composedDecorators: new Set(written.filter((name) => name !== 'UseGuards')),
    globallyRegistered: apps.some(({ settings }) =>
      settings.enhancers.some(({ kind }) => kind === 'guard'),
    ),
    guardedBaseClasses: new Set(bases.map(({ name }) => name)),
  };
}
