import { describedPackage } from '../packages';

/** What a package's functions and methods return. */
export interface ResultsAspect {
  /** Matched against `Export.member.member`, where a member may be a call's result. */
  readonly returns?: Readonly<Partial<Record<ResultKind, readonly RegExp[]>>>;
  /** Methods whose Observable sends nothing until it is subscribed to, with the classes that have them. */
  readonly coldMethods?: readonly ColdMethods[];
}

type ColdMethods = readonly [classes: RegExp, methods: readonly string[]];

export function coldMethodsOf(packageName: string): readonly ColdMethods[] {
  return describedPackage(packageName).coldMethods ?? [];
}

/** A lazy promise starts only when it is awaited. */
export type ResultKind = 'promise' | 'lazyPromise';

export function resultKindOf(packageName: string, path: string): ResultKind | undefined {
  const { returns = {} } = describedPackage(packageName);
  return (Object.keys(returns) as ResultKind[]).find((kind) =>
    returns[kind]!.some((pattern) => pattern.test(path)),
  );
}
