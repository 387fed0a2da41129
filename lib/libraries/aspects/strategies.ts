import { libraryExportOf, type CallValue, type Value } from '../../static/codebase/value';
import { describedPackage, PACKAGES } from '../packages';

/** Authentication strategies, which register under a name that guards ask for. */
export interface StrategiesAspect {
  readonly strategies?: Strategies;
  /** The name that its strategy has unless it is given another. */
  readonly strategyName?: string;
}

export interface Strategies {
  /** Makes a base class from a strategy and a name. Constructing a subclass registers it. */
  readonly base: string;
  /** Makes a guard from a name or a list of them. */
  readonly guard: string;
  /** Where a guard without a name gets one: the module's methods, their option, and its token. */
  readonly fallback: {
    readonly module: string;
    readonly methods: readonly string[];
    readonly option: string;
    readonly token: string;
  };
  /** The packages whose strategy lets a request without credentials pass, or leaves that to the app. */
  readonly strangers: Readonly<Record<string, 'admitted' | 'maybe'>>;
  /** The package that keeps them, and its method that registers one. */
  readonly registry: { readonly package: string; readonly method: string };
}

export const STRATEGY_PACKAGES = [...PACKAGES].flatMap(([name, { strategies }]) =>
  strategies ? { ...strategies, package: name } : [],
);

/** The value, if it is a call that makes a strategy's base class or a guard. */
export function strategyCall(
  value: Value | undefined,
  role: 'base' | 'guard',
): CallValue | undefined {
  if (value?.kind !== 'call') return undefined;
  const called = libraryExportOf(value);
  return called && describedPackage(called.package).strategies?.[role] === called.name
    ? value
    : undefined;
}

export function defaultStrategyName(packageName: string): string | undefined {
  return describedPackage(packageName).strategyName;
}

export function strangersOf(packageName: string): 'admitted' | 'maybe' | undefined {
  return STRATEGY_PACKAGES.find(({ strangers }) => strangers[packageName])?.strangers[packageName];
}
