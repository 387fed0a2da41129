import { decoratorThat } from '../../lib/libraries/aspects/dtos';
import { enhancerJobOf } from '../../lib/libraries/aspects/enhancers';
import { CLASS_TRANSFORMER } from '../../lib/libraries/class-transformer';
import { COMMON } from '../../lib/libraries/nest/decorators';
import { booleanOf, generatedClientBehind, memoizeWeakly, propertyOf } from '../../lib/rule-api';
import type {
  AppContext,
  Codebase,
  DtoProperty,
  Enhancer,
  SourceClass,
  SourceMethod,
} from '../../lib/rule-api';

type Context = Pick<AppContext, 'codebase' | 'readText'>;

const SERIALIZING = new RegExp(`${CLASS_TRANSFORMER}|ClassSerializer|[sS]eriali[sz]e`);

export function maySerialize(
  { codebase, readText }: Context,
  interceptor: Enhancer,
  method: SourceMethod,
): boolean {
  const job = enhancerJobOf(interceptor.class);
  if (job === 'serializes-by-schema') {
    return (
      interceptor.form === 'instance' ||
      [method, ...method.owner.lineage].some((one) => one.decorator(COMMON, 'SerializeOptions'))
    );
  }
  return job === 'serializes' || codebase.mayDo(interceptor, SERIALIZING, readText);
}

export function excludesAnything({ classes }: Codebase): boolean {
  return classes.some(excludes);
}

const excludes = memoizeWeakly((one: SourceClass) =>
  [one, ...one.properties].some((target) => decoratorThat(target, 'excludes')),
);

/** Whether the property is meant to stay out of responses, and is there for JSON.stringify to find. */
export function isLeaked(
  property: DtoProperty,
  returned: SourceClass,
  wasTransformed: boolean,
): boolean {
  const exposed = decoratorThat(property, 'exposes');
  const exclude =
    decoratorThat(property, 'excludes') ??
    (exposed ? undefined : decoratorThat(returned, 'excludes'));
  if (!exclude || property.declaration.isAccessor) return false;
  const option = (key: string): boolean | undefined =>
    booleanOf(propertyOf(exclude.args[0]?.value, key));
  if (option('toClassOnly') || (wasTransformed && !option('toPlainOnly'))) return false;
  // The ORM neither loads nor serialises such a column.
  return !property.decorators
    .flatMap(({ args }) => args)
    .some(
      ({ value }) =>
        booleanOf(propertyOf(value, 'select')) === false || booleanOf(propertyOf(value, 'hidden')),
    );
}

/** The database client may leave columns out of every row. */
export function omitsColumns({ codebase, readText }: Context): boolean {
  return codebase.classes.some(
    (one) => generatedClientBehind(one) && /\bomit\b/.test(readText(one.file) ?? ''),
  );
}
