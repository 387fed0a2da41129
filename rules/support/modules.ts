import { propertyOf } from '../../lib/rule-api';
import type { Codebase, SourceClass, Token } from '../../lib/rule-api';

/** Looks in the source, since a module that nothing imports is not in the app. */
export function moduleThatExports(codebase: Codebase, token: Token): SourceClass | undefined {
  return codebase.classes.find((declaration) => {
    const exports = propertyOf(
      declaration.decorator('@nestjs/common', 'Module')?.args[0]?.value,
      'exports',
    );
    return (
      exports.kind === 'array' &&
      exports.items.some(({ value }) => codebase.tokenOf(value).id === token.id)
    );
  });
}
