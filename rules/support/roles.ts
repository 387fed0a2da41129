import { entryPointOf, injectableDecoratorOf } from '../../lib/libraries/aspects/entry-points';
import { COMMON, ROUTE_METHODS } from '../../lib/libraries/nest/decorators';
import type {
  Decorator,
  SourceClass,
  SourceMethod,
  SourceParameter,
  SourceProperty,
} from '../../lib/rule-api';

// What a class or method is by its declaration, so that it also holds in a project without modules.

export { COMMON };

/** `@Sse()` is left out: stacking `@Post()` on it is how events are streamed from a POST. */
export const ROUTE_DECORATORS = [...ROUTE_METHODS.keys()].filter((name) => name !== 'Sse');

export function routeDecoratorOf(method: SourceMethod | undefined): Decorator | undefined {
  return entryPointOf(method, 'http');
}

/** A base class that only brings handlers counts too. */
export function isController(declaration: SourceClass): boolean {
  return Boolean(
    declaration.decorator(COMMON, 'Controller') ?? declaration.methods.find(routeDecoratorOf),
  );
}

export function isService(declaration: SourceClass): boolean {
  return declaration.decorator(COMMON, 'Injectable') !== undefined;
}

export function isModule(declaration: SourceClass): boolean {
  return declaration.decorator(COMMON, 'Module') !== undefined;
}

/** It is decorated for the injector to construct. */
export function isBuiltByNest(declaration: SourceClass): boolean {
  return injectableDecoratorOf(declaration) !== undefined;
}

/** It has the method of a guard, pipe, interceptor, filter or middleware, or extends Nest's own. */
export function isEnhancer(declaration: SourceClass): boolean {
  const has = (name: string): boolean =>
    Boolean(declaration.findMethod(name) ?? declaration.findProperty(name));
  if (['canActivate', 'intercept', 'catch'].some(has)) return true;
  return declaration.lineage.some(
    (owner) =>
      (/(?:Guard|Pipe|Interceptor|Filter|Middleware)$/.test(owner.name) &&
        (owner.foreignBase !== undefined || has('transform') || has('use'))) ||
      implementsNest(
        owner,
        'CanActivate',
        'PipeTransform',
        'NestInterceptor',
        'ExceptionFilter',
        'NestMiddleware',
      ),
  );
}

export function implementsNest(declaration: SourceClass, ...names: string[]): boolean {
  return declaration.implements.some(
    (type) => type.kind === 'library' && type.package === COMMON && names.includes(type.name),
  );
}

/** `@Inject`, or one of the `@InjectRepository` kind from Nest's integrations. */
export function injectDecoratorOf({
  decorators,
}: SourceParameter | SourceProperty): Decorator | undefined {
  return decorators.find(
    ({ package: from = '', name }) =>
      /^(?:@nestjs\/|@mikro-orm\/nestjs$)/.test(from) && name.startsWith('Inject'),
  );
}

/** The constructor's parameters and the injected properties that the class itself declares. */
export function injectedInto(declaration: SourceClass): (SourceParameter | SourceProperty)[] {
  return [
    ...(declaration.constructorParameters ?? []),
    ...declaration.properties.filter(injectDecoratorOf),
  ];
}
