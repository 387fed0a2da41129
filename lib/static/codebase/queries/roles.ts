import { COMMON } from '../../../libraries/nest/decorators';
import { memoizeWeakly } from '../../../model/collections';
import { LIFECYCLE_HOOKS } from '../../../model/lifecycle';
import type { SourceClass, SourceParameter, SourceProperty } from '../declarations';
import { libraryNameOf } from '../value';

// What a class is by its declaration, so that it also holds in a project without modules.

const ENHANCER_INTERFACES = [
  'CanActivate',
  'PipeTransform',
  'NestInterceptor',
  'ExceptionFilter',
  'NestMiddleware',
];

export function isController(declaration: SourceClass): boolean {
  return (
    declaration.decorator(COMMON, 'Controller') !== undefined ||
    declaration.methods.some(({ routeDecorator }) => routeDecorator)
  );
}

export function isEnhancer(declaration: SourceClass): boolean {
  const has = (...names: string[]): boolean => hasMember(declaration, names);
  return (
    has('canActivate', 'intercept', 'catch') ||
    ENHANCER_INTERFACES.some((name) => implementsNest(declaration, name)) ||
    declaration.lineage.some(
      ({ name, foreignBase }) =>
        /(?:Guard|Pipe|Interceptor|Filter|Middleware)$/.test(name) &&
        (foreignBase !== undefined || has('transform', 'use')),
    )
  );
}

export function isGuard(declaration: SourceClass): boolean {
  return (
    hasMember(declaration, ['canActivate']) ||
    (libraryNameOf(declaration.foreignBase)?.endsWith('Guard') ?? false)
  );
}

const nestInterfacesOf = memoizeWeakly(({ lineage }: SourceClass) =>
  lineage
    .flatMap((owner) => owner.implements)
    .flatMap((type) => (type.kind === 'library' && type.package === COMMON ? type.name : [])),
);

export function implementsNest(declaration: SourceClass, name: string): boolean {
  return nestInterfacesOf(declaration).includes(name);
}

export function injectionsOf(declaration: SourceClass): (SourceParameter | SourceProperty)[] {
  return [
    ...(declaration.constructorParameters ?? []),
    ...declaration.properties.filter(({ injectDecorator }) => injectDecorator),
  ];
}

export function worksUninjected(declaration: SourceClass): boolean {
  if (declaration.foreignBase || declaration.isEnhancer) return true;
  if (hasMember(declaration, LIFECYCLE_HOOKS)) return true;
  return declaration.lineage.some(
    (owner) =>
      owner.implements.some(({ kind }) => kind === 'library') ||
      owner.writtenDecorators.length > 1 ||
      owner.decorators.some(({ written }) => !written.name.includes('Injectable')) ||
      owner.decorators.some(
        ({ package: from, name }) => from !== COMMON || name !== 'Injectable',
      ) ||
      owner.methods.some(({ writtenDecorators }) => writtenDecorators.length > 0),
  );
}

function hasMember(declaration: SourceClass, names: readonly string[]): boolean {
  return names.some((name) => declaration.findMethod(name) ?? declaration.findProperty(name));
}
