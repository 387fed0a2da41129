// The values of a trial. What is known is held as JavaScript holds it.
import type { Value } from '../codebase/value';

export type Datum =
  | string
  | number
  | boolean
  | null
  | undefined
  | typeof MISSING
  | Datum[]
  | Routine
  | Known
  | Unknown
  | Settled;

export type Routine = (args: readonly Datum[]) => Datum;

/** A credential that the caller did not send. It is undefined, and equals no secret. */
export const MISSING = Symbol('missing');

/** Thrown for whatever the tried code throws. */
export const THROWN = new Error('The tried code threw');

/** An object, whose members are worked out as they are read. */
export class Known {
  readonly written = new Map<string, Datum>();
  private readonly seen = new Map<string, Datum>();

  constructor(
    private readonly lookUp: (key: string) => Datum = () => undefined,
    /** `request`: it holds the caller's credentials. `service`: the injector made it. */
    readonly role?: 'request' | 'service',
  ) {}

  get(key: string): Datum {
    if (this.written.has(key)) return this.written.get(key);
    if (!this.seen.has(key)) this.seen.set(key, this.lookUp(key));
    return this.seen.get(key);
  }
}

export type Origin = 'request' | 'user' | undefined;

export class Unknown {
  members?: Map<string, Datum>;

  constructor(
    /** What it was worked out from. */
    readonly origin?: Origin,
    /** Once a path has taken it for true or false, it stays so. */
    public truth?: boolean,
    /** What the source says of it: a class, a symbol, a library's export. */
    readonly source?: Value,
  ) {}
}

/** A promise. Its function has run already. */
export class Settled {
  readonly isRejected: boolean = false;
  private readonly value: Datum;

  constructor(run: () => Datum) {
    try {
      this.value = awaited(run());
    } catch (error) {
      if (error !== THROWN) throw error;
      this.isRejected = true;
    }
  }

  take(): Datum {
    if (this.isRejected) throw THROWN;
    return this.value;
  }
}

export function awaited(datum: Datum): Datum {
  return datum instanceof Settled ? datum.take() : datum;
}

export function objectOf(members: Readonly<Record<string, Datum>>): Known {
  return new Known((key) => (Object.hasOwn(members, key) ? members[key] : new Unknown()));
}

export function isNullish(datum: Datum): datum is null | undefined | typeof MISSING {
  return datum === null || datum === undefined || datum === MISSING;
}

export function isPrimitive(datum: Datum): datum is string | number | boolean | null | undefined {
  return (
    datum === null ||
    (typeof datum !== 'object' && typeof datum !== 'function' && datum !== MISSING)
  );
}

/** Whether it holds of any of the data, or of what their lists and objects hold. */
export function somePart(
  data: Iterable<Datum>,
  test: (datum: Datum) => boolean,
  depth: number = 5,
): boolean {
  for (const datum of data) {
    if (test(datum)) return true;
    const inner = datum instanceof Known ? datum.written.values() : Array.isArray(datum) && datum;
    if (inner && depth > 0 && somePart(inner, test, depth - 1)) return true;
  }
  return false;
}

/** The request, or a credential that it lacks. */
export function isOfCaller(datum: Datum): boolean {
  return datum === MISSING || (datum instanceof Known && datum.role === 'request');
}

export function originOf(data: readonly Datum[]): Origin {
  let origin: Origin;
  somePart(data, (datum) => {
    origin = (datum instanceof Unknown ? datum.origin : isOfCaller(datum) && 'request') || origin;
    return origin === 'user';
  });
  return origin;
}

export function unknownFrom(...data: readonly Datum[]): Unknown {
  return new Unknown(originOf(data));
}
