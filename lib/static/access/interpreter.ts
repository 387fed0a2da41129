import type { Expr, FunctionFacts, Pattern, Statement } from '../facts/syntax';
import { builtInMember, operate } from './built-ins';
import {
  awaited,
  isNullish,
  isOfCaller,
  isPrimitive,
  Known,
  MISSING,
  originOf,
  Settled,
  somePart,
  THROWN,
  Unknown,
  unknownFrom,
  type Datum,
  type Routine,
} from './data';
import type { Path } from './path';

/** The local variables that a piece of code sees, with `this` and `super` among them. */
export class Locals {
  readonly own = new Map<string, Datum>();

  constructor(private readonly outer?: Locals) {}

  holderOf(name: string): Map<string, Datum> | undefined {
    return this.own.has(name) ? this.own : this.outer?.holderOf(name);
  }
}

/** What lies beyond a function's own code. */
export interface Surroundings {
  valueOf(expression: Expr, locals: Locals): Datum;
  memberOf(object: Unknown, key: string): Datum;
  construct(type: Datum, args: readonly Datum[]): Datum;
}

type Exit = { readonly returned: Datum } | 'jump' | undefined;
type Of<Kind> = Expr & { readonly kind: Kind };

const MAX_DEPTH = 8;
/** What an optional chain gives once it has stopped. */
const STOPPED = new Unknown();
const SEARCHES = ['includes', 'has', 'find', 'some'];
const GRANT = /role|permission|admin|scope|abilit|privilege/i;
const IDENTITY = /^(?:_?id|sub|uid|userId)$/;
const CURRENT_CALLER =
  /^(?:get|is)?(?:current)?(?:user|session|principal|authenticated|loggedIn)(?:Id)?$/i;

/**
 * Runs a function along one path. The evaluator takes both sides of a condition at once, which
 * cannot tell whether every way through a guard ends in a refusal.
 */
export class Interpreter {
  private depth = 0;

  constructor(
    private readonly path: Path,
    private readonly surroundings: Surroundings,
  ) {}

  routineOf({ parameters, body, isAsync }: FunctionFacts, outer?: Locals): Routine {
    return (args) => {
      if (!body || this.depth >= MAX_DEPTH) return this.callUnread(args);
      const run = (): Datum => {
        const locals = new Locals(outer);
        parameters.forEach(({ target, rest, fallback }, index) =>
          this.bind(target, rest ? args.slice(index) : args[index], locals, fallback),
        );
        const exit = this.run(body, locals);
        return typeof exit === 'object' ? exit.returned : undefined;
      };
      this.depth++;
      try {
        return isAsync ? new Settled(run) : run();
      } finally {
        this.depth--;
      }
    };
  }

  call(callee: Datum, args: readonly Datum[]): Datum {
    if (typeof callee === 'function') return callee(args);
    if (isNullish(callee)) throw THROWN;
    return this.callUnread(args, callee);
  }

  callUnread(args: readonly Datum[], callee?: Datum): Unknown {
    if (somePart(args, isOfCaller)) this.path.losesCaller = true;
    const hasCallback = somePart(args, (part) => typeof part === 'function');
    if (hasCallback) this.path.losesCallback = true;
    const mayAskWhoCalls =
      hasCallback || args.some((it) => typeof it === 'string' && CURRENT_CALLER.test(it));
    return new Unknown(originOf([callee, ...args]) ?? (mayAskWhoCalls ? 'request' : undefined));
  }

  member(object: Datum, key: string): Datum {
    if (isNullish(object)) throw THROWN;
    if (object instanceof Known) return object.get(key);
    if (Array.isArray(object) && /^\d+$/.test(key)) return object[Number(key)];
    if (!(object instanceof Unknown))
      return builtInMember(this.path, object, key) ?? unknownFrom(object);
    if (SEARCHES.includes(key)) return (args) => this.search(object, key, args);
    const members = (object.members ??= new Map());
    if (!members.has(key))
      members.set(key, this.surroundings.memberOf(object, key) ?? guessAt(object, key));
    return members.get(key);
  }

  evaluate(expression: Expr, locals: Locals): Datum {
    const datum = this.link(expression, locals);
    return datum === STOPPED ? (this.path.readsCredentials ? MISSING : undefined) : datum;
  }

  /** Whatever a list holds, a missing credential is not in it. */
  private search(list: Unknown, method: string, args: readonly Datum[]): Datum {
    const [wanted] = args;
    if (wanted === MISSING && (method === 'includes' || method === 'has')) return false;
    if (typeof wanted !== 'function') return this.callUnread(args, list);
    const item = new Unknown(list.origin, true);
    const fits = this.path.isTrue(wanted([item])) && this.path.choose(list.origin ?? 'request');
    return fits ? item : undefined;
  }

  private link(expression: Expr, locals: Locals): Datum {
    const { path } = this;
    const evaluate = (inner: Expr): Datum => this.evaluate(inner, locals);
    path.step();
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'name':
      case 'this':
      case 'super': {
        const name = expression.kind === 'name' ? expression.name : expression.kind;
        const holder = locals.holderOf(name);
        return holder ? holder.get(name) : this.surroundings.valueOf(expression, locals);
      }
      case 'member': {
        const object = this.link(expression.object, locals);
        if (object === STOPPED || (expression.isOptional && isNullish(object))) return STOPPED;
        const key = this.keyOf(expression.key, locals);
        return key === undefined ? unknownFrom(object) : this.member(object, key);
      }
      case 'call': {
        const callee = this.link(expression.callee, locals);
        // It may be written `callee?.()`.
        if (callee === STOPPED || isNullish(callee)) return STOPPED;
        return this.call(callee, this.listOf(expression.args, locals).items);
      }
      case 'new':
        return this.surroundings.construct(
          evaluate(expression.callee),
          this.listOf(expression.args, locals).items,
        );
      case 'array': {
        const { items, isWhole } = this.listOf(expression.items, locals);
        return isWhole ? items : unknownFrom(items);
      }
      case 'template': {
        const parts = expression.items.map(evaluate);
        return parts.every(isPrimitive) ? parts.map(String).join('') : unknownFrom(parts);
      }
      case 'object':
        return this.objectOf(expression, locals);
      case 'not':
        return !path.isTrue(evaluate(expression.operand));
      case 'await':
        return awaited(evaluate(expression.operand));
      case 'binary':
        return this.binary(expression, locals);
      case 'conditional':
        return evaluate(path.isTrue(evaluate(expression.test)) ? expression.yes : expression.no);
      case 'function':
        return this.routineOf(expression.function, locals);
      case 'class':
        return this.surroundings.valueOf(expression, locals);
      default:
        // Its parts are not kept, and the request may be among them.
        return new Unknown('request');
    }
  }

  private keyOf(key: string | Expr, locals: Locals): string | undefined {
    const datum = typeof key === 'string' ? key : this.evaluate(key, locals);
    return isPrimitive(datum) ? String(datum) : undefined;
  }

  private listOf(written: readonly Expr[], locals: Locals): { items: Datum[]; isWhole: boolean } {
    let isWhole = true;
    const items = written.flatMap((item): Datum[] => {
      if (item.kind !== 'spread') return [this.evaluate(item, locals)];
      const spread = this.evaluate(item.operand, locals);
      isWhole &&= Array.isArray(spread);
      return Array.isArray(spread) ? spread : [spread];
    });
    return { items, isWhole };
  }

  private objectOf({ entries }: Of<'object'>, locals: Locals): Datum {
    const object = new Known();
    const unplaced: Datum[] = [];
    for (const entry of entries) {
      const key = entry.key && this.keyOf(entry.key, locals);
      const value = this.evaluate(entry.value, locals);
      if (key === undefined) unplaced.push(value);
      else object.written.set(key, value);
    }
    return unplaced.length > 0 ? new Unknown(originOf([object, ...unplaced]), true) : object;
  }

  private binary({ operator, left, right }: Of<'binary'>, locals: Locals): Datum {
    const other = (): Datum => this.evaluate(right, locals);
    if (operator === '=') return this.assign(left, other(), locals);
    const first = this.evaluate(left, locals);
    const isAssignment = operator.endsWith('=') && !/^[!=<>]=+$/.test(operator);
    const plain = isAssignment ? operator.slice(0, -1) : operator;
    let result: Datum;
    if (plain === '&&') result = this.path.isTrue(first) ? other() : first;
    else if (plain === '||') result = this.path.isTrue(first) ? first : other();
    else if (plain !== '??') result = operate(this.path, plain, first, other());
    else if (first instanceof Unknown) result = first.truth ? first : unknownFrom(first, other());
    else result = isNullish(first) ? other() : first;
    return isAssignment ? this.assign(left, result, locals) : result;
  }

  private assign(target: Expr, value: Datum, locals: Locals): Datum {
    if (target.kind === 'name') locals.holderOf(target.name)?.set(target.name, value);
    else if (target.kind === 'member') {
      const object = this.evaluate(target.object, locals);
      const key = this.keyOf(target.key, locals);
      if (key === undefined) this.callUnread([object]);
      else if (object instanceof Known) object.written.set(key, value);
    } else {
      const parts = target.kind === 'object' ? target.entries.map((it) => it.value) : [];
      for (const part of target.kind === 'array' ? target.items : parts)
        this.assign(part, unknownFrom(value), locals);
    }
    return value;
  }

  private bind(target: Pattern, given: Datum, locals: Locals, fallback?: Expr): void {
    const isAbsent = given === undefined || given === MISSING;
    const value = fallback && isAbsent ? this.evaluate(fallback, locals) : given;
    if (typeof target === 'string') return void locals.own.set(target, value);
    for (const part of target.parts) {
      const member = part.key === undefined ? unknownFrom(value) : this.member(value, part.key);
      this.bind(part.target, member, locals, part.fallback);
    }
  }

  private run(statements: readonly Statement[], outer: Locals): Exit {
    if (statements.length === 0) return undefined;
    const locals = new Locals(outer);
    for (const statement of statements) {
      const exit = this.execute(statement, locals);
      if (exit) return exit;
    }
    return undefined;
  }

  private execute(statement: Statement, locals: Locals): Exit {
    const { path } = this;
    const evaluate = (inner: Expr): Datum => this.evaluate(inner, locals);
    switch (statement.kind) {
      case 'declare':
        return void this.bind(
          statement.target,
          statement.value && evaluate(statement.value),
          locals,
        );
      case 'run':
        return void evaluate(statement.value);
      case 'return':
        return { returned: evaluate(statement.value) };
      case 'throw':
        throw THROWN;
      case 'jump':
        return 'jump';
      case 'block':
        return this.run(statement.body, locals);
      case 'if':
        return this.run(
          path.isTrue(evaluate(statement.test)) ? statement.yes : statement.no,
          locals,
        );
      case 'try':
        return this.attempt(statement, locals);
      case 'for-of': {
        const list = evaluate(statement.items);
        if (isNullish(list)) throw THROWN;
        const guessed = (): Datum[] => (path.choose(originOf([list])) ? [unknownFrom(list)] : []);
        for (const item of Array.isArray(list) ? list : guessed()) {
          const round = new Locals(locals);
          this.bind(statement.target, item, round);
          const exit = this.run(statement.body, round);
          if (typeof exit === 'object') return exit;
          if (exit && path.choose()) break;
        }
        return undefined;
      }
      case 'maybe': {
        const exit = path.choose('request') ? this.run(statement.body, locals) : undefined;
        return exit === 'jump' ? undefined : exit;
      }
    }
  }

  private attempt({ body, caught }: Statement & { kind: 'try' }, locals: Locals): Exit {
    const hadLost = this.path.losesCaller;
    try {
      const exit = this.run(body, locals);
      // What could not be read may have thrown.
      if (hadLost || !this.path.losesCaller || this.path.choose('request')) return exit;
    } catch (error) {
      if (error !== THROWN) throw error;
    }
    return this.run(caught, locals);
  }
}

/** A member of what is unknown, by its name. */
function guessAt({ origin }: Unknown, key: string): Unknown {
  if (origin)
    return new Unknown(
      GRANT.test(key) ? 'user' : origin,
      (origin === 'user' && IDENTITY.test(key)) || undefined,
    );
  return new Unknown(CURRENT_CALLER.test(key) ? 'request' : undefined);
}
