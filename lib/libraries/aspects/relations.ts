import type { Decorated, Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf } from '../packages';

export interface RelationsAspect {
  /** Property decorators that take the target first. */
  readonly relations?: Readonly<Record<string, RelationKind>>;
  /** It checks each inverse side when it starts, and throws on one that does not lead back. */
  readonly checksInverseSides?: boolean;
}

export interface RelationKind {
  /** The property holds several rows. */
  readonly many?: boolean;
  /** The decorator of the other side, where the second argument names that side. */
  readonly inverse?: string;
}

export function checksInverseSides({ package: from }: Decorator): boolean {
  return describedPackage(from).checksInverseSides ?? false;
}

export function relationOf({
  decorators,
}: Decorated): (RelationKind & { decorator: Decorator }) | undefined {
  for (const decorator of decorators) {
    const kind = entryOf(describedPackage(decorator.package).relations, decorator.name);
    if (kind) return { ...kind, decorator };
  }
  return undefined;
}
