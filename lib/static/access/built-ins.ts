// JavaScript's operators and methods, as far as guards use them.
import {
  awaited,
  isNullish,
  isPrimitive,
  MISSING,
  Settled,
  THROWN,
  Unknown,
  unknownFrom,
  type Datum,
  type Routine,
} from './data';
import type { Path } from './path';

export function operate(path: Path, operator: string, left: Datum, right: Datum): Datum {
  if (/^[!=]==?$/.test(operator)) {
    const same = equals(left, right, operator.length === 2);
    return operator[0] === '=' ? same : !path.isTrue(same);
  }
  if (operator === ',') return right;
  if (!isPrimitive(left) || !isPrimitive(right)) return unknownFrom(left, right);
  const [a, b] = [left as number, right as number];
  const results: Record<string, Datum> = {
    '+': a + b,
    '<': a < b,
    '<=': a <= b,
    '>': a > b,
    '>=': a >= b,
  };
  return results[operator] ?? new Unknown();
}

function equals(left: Datum, right: Datum, isLoose: boolean = false): Datum {
  if (left === right) return true;
  if (!(left instanceof Unknown) && right instanceof Unknown) return equals(right, left, isLoose);
  if (left instanceof Unknown) {
    if (right === MISSING) return false;
    return isNullish(right) && left.truth ? false : unknownFrom(left, right);
  }
  if (!isNullish(left) || !isNullish(right))
    return isLoose && isPrimitive(left) && isPrimitive(right) && left == right;
  return isLoose || (left === null) === (right === null);
}

const STRING_METHOD =
  /^(?:to(?:Lower|Upper)Case|trim|startsWith|endsWith|includes|split|toString)$/;

/** Undefined for a member that is not modelled. */
export function builtInMember(path: Path, object: Datum, key: string): Datum {
  if (object instanceof Settled) return promiseMethod(object, key);
  if (Array.isArray(object))
    return key === 'length' ? object.length : listMethod(path, object, key);
  if (typeof object !== 'string') return undefined;
  if (key === 'length') return object.length;
  if (!STRING_METHOD.test(key)) return undefined;
  return (args) =>
    args.every(isPrimitive)
      ? (Reflect.apply(object[key as 'trim'], object, args) as Datum)
      : unknownFrom(...args);
}

function promiseMethod(promise: Settled, key: string): Routine | undefined {
  if (key !== 'then' && key !== 'catch') return undefined;
  return (args) => {
    const [onValue, onError] = key === 'then' ? args : [undefined, ...args];
    const callback = promise.isRejected ? onError : onValue;
    if (typeof callback !== 'function') return promise;
    return new Settled(() => callback([promise.isRejected ? new Unknown() : promise.take()]));
  };
}

function listMethod(path: Path, list: Datum[], key: string): Routine | undefined {
  if (key === 'includes')
    return ([wanted]) => list.some((item) => path.isTrue(equals(item, wanted)));
  if (key === 'indexOf')
    return ([wanted]) => list.findIndex((item) => path.isTrue(equals(item, wanted)));
  if (key === 'push') return (args) => list.push(...args);
  if (key === 'concat') return (args) => list.concat(...args);
  if (!/^(?:some|every|find|filter|map|forEach)$/.test(key)) return undefined;
  return ([callback]) => {
    if (typeof callback !== 'function') return unknownFrom(list);
    if (key === 'map' || key === 'forEach') return list.map((item) => callback([item]));
    return list[key as 'some']((item) => path.isTrue(callback([item])));
  };
}

export function globalFunction(path: Path, name: string): Routine | undefined {
  switch (name) {
    case 'String':
      return ([it]) => (it === MISSING ? it : isPrimitive(it) ? String(it) : unknownFrom(it));
    case 'Boolean':
      return ([it]) => path.isTrue(it);
    case 'Array.isArray':
      return ([it]) => (it instanceof Unknown ? unknownFrom(it) : Array.isArray(it));
    case 'Promise.resolve':
      return ([it]) => new Settled(() => it);
    case 'Promise.reject':
      return () => new Settled(refuse);
    case 'Promise.all':
      return ([it]) => new Settled(() => (Array.isArray(it) ? it.map(awaited) : unknownFrom(it)));
    default:
      return undefined;
  }
}

export function refuse(): never {
  throw THROWN;
}
