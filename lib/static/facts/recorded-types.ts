import type { Location } from '../../model/location';
import type { ClassFacts } from './file-facts';
import type { TypeExpr } from './syntax';

/** The annotations that `emitDecoratorMetadata` turns into values. */
export function recordedTypesOf(declaration: ClassFacts): { type?: TypeExpr; at: Location }[] {
  const { methods, properties, constructorParameters = [] } = declaration;
  const isDecorated = (one: { decorators: readonly unknown[] }): boolean =>
    one.decorators.length > 0;
  return [
    ...([declaration, ...constructorParameters].some(isDecorated) ? constructorParameters : []),
    ...properties.filter(isDecorated),
    ...methods
      .filter((method) => [method, ...method.function.parameters].some(isDecorated))
      .flatMap(({ at, function: { parameters, returnType } }) => [
        ...parameters,
        { at, type: returnType },
      ]),
  ];
}
