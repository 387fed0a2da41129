import type { Location } from '../../../model/location';
import type { Expr, ObjectEntry } from '../../facts/syntax';
import { stringOf, UNDEFINED, UNKNOWN, type FunctionValue, type Item, type Value } from '../value';
import type { Names } from '../names';
import { assign } from './assign';
import { evaluateCall } from './calls';
import { Scope, type Effect, type Linked } from './frame';
import { memberOf } from './members';
import { spreadInto } from './objects';
import { applyOperator, either, isNullish, primitive, spreadOf, truthOf } from './operators';
import { MAX_SIZE, sizeOf } from './size';
import { runFunction } from './statements';
import { TopLevel } from './top-level';

/** Bounds that keep runaway or self-referring code from hanging a scan. Past them all is unknown. */
const MAX_DEPTH = 250;
const MAX_STEPS = 200_000;
const PARTS_PER_STEP = 50;

const NO_LOCALS = new Scope();

let evaluations = 0;

/**
 * Works out what the project's code would compute, without running it. Calls into libraries stay
 * as they are written, and both sides of an undecidable condition are taken.
 */
export class Evaluator {
  readonly topLevel: TopLevel = new TopLevel(this);
  /** How many undecided conditions enclose the code being evaluated. */
  doubt = 0;
  /** The file whose loading evaluates this code, if it is evaluated that early. */
  during?: string;
  effects?: Effect[];
  /** How often a bound was hit. A trace may lack effects then. */
  cuts = 0;
  running?: Set<unknown>;
  /** Marks what this evaluation makes, and so may change. */
  owner = ++evaluations;
  private depth = 0;
  private steps = 0;

  constructor(
    readonly names: Names,
    readonly linked: Linked,
    /** Also runs functions that are handed to libraries, to see what they would do. */
    readonly followsCallbacks: boolean = false,
  ) {}

  get isSpent(): boolean {
    return this.steps > MAX_STEPS;
  }

  evaluate(expression: Expr, scope: Scope = NO_LOCALS): Value {
    if (expression.kind === 'literal') return primitive(expression.value);
    const value = this.guarded(() => this.compute(expression, scope)) ?? UNKNOWN;
    if (value.kind === 'array' || value.kind === 'object') value.owner ??= this.owner;
    return value;
  }

  /** For work whose result is kept: it comes out the same whatever is being evaluated now. */
  apart<Result>(work: () => Result): Result {
    // Such an evaluator serves one trace, and what a constant does belongs in that.
    if (this.followsCallbacks) return work();
    const { steps, cuts, effects, running, owner } = this;
    this.steps = 0;
    this.effects = this.running = undefined;
    this.owner = ++evaluations;
    const result = work();
    this.steps = steps;
    this.cuts = cuts;
    this.effects = effects;
    this.running = running;
    this.owner = owner;
    return result;
  }

  /** To be called for each list, object or variable that is changed in place. */
  changing({ owner = this.owner }: { readonly owner?: number }): void {
    if (owner !== this.owner) this.linked.hasSharedChange = true;
  }

  /** Evaluates as the file's top level would, whatever is being evaluated now. */
  evaluateAtLoad(expression: Expr, scope?: Scope): Value {
    const { doubt, during } = this;
    this.doubt = 0;
    this.during = expression.at.file;
    const value = this.evaluate(expression, scope);
    this.doubt = doubt;
    this.during = during;
    return value;
  }

  /** Without `args`, nothing is known of them. */
  invoke(callee: FunctionValue, args?: readonly Item[], self?: Value): Value {
    const given = args ?? [{ value: UNKNOWN, at: callee.at, spread: true }];
    return this.bounded(this.guarded(() => runFunction(this, callee, given, self)) ?? UNKNOWN);
  }

  /** What the work does that cannot be followed, in order. */
  trace(work: () => void): Effect[] {
    const outer = this.effects;
    const effects: Effect[] = [];
    this.effects = effects;
    work();
    this.effects = outer;
    return effects;
  }

  maybe<Result>(work: () => Result): Result {
    this.doubt++;
    const result = work();
    this.doubt--;
    return result;
  }

  items(expressions: readonly Expr[], scope: Scope): Item[] {
    const items: Item[] = [];
    for (const expression of expressions) {
      const { kind, at } = expression;
      const value = this.evaluate(expression, scope);
      if (kind === 'spread') for (const item of spreadOf(value, at)) items.push(item);
      else items.push({ value, at });
      if (items.length > MAX_SIZE) return [{ value: UNKNOWN, at, spread: true }];
    }
    return items;
  }

  /** The value, unless it has grown too large or holds itself. */
  bounded(value: Value): Value {
    const size = sizeOf(value);
    this.steps += Math.floor(Math.min(size, MAX_SIZE) / PARTS_PER_STEP);
    if (size <= MAX_SIZE) return value;
    return { kind: 'unknown', inputs: [value] };
  }

  key(key: string | Expr, scope: Scope): string | undefined {
    if (typeof key === 'string') return key;
    const value = this.evaluate(key, scope);
    return value.kind === 'primitive' ? String(value.value) : undefined;
  }

  /** Does the work one level deeper, unless a bound is hit. */
  guarded<Result>(work: () => Result): Result | undefined {
    if (this.depth === 0) this.steps = 0;
    if (this.depth > MAX_DEPTH || ++this.steps > MAX_STEPS) {
      if (this.depth > MAX_DEPTH) this.linked.restOnOrder();
      this.cuts++;
      return undefined;
    }
    this.depth++;
    const value = work();
    this.depth--;
    return value;
  }

  private compute(expression: Exclude<Expr, { kind: 'literal' }>, scope: Scope): Value {
    const { at } = expression;
    switch (expression.kind) {
      case 'name': {
        const local = scope.find(expression.name);
        return local ? this.bounded(local.value) : this.topLevel.read(at.file, expression.name);
      }
      case 'this':
      case 'super': {
        const owner = expression.isStatic ? this.linked.classById(expression.class) : undefined;
        if (expression.kind === 'super') return owner?.parent ?? UNKNOWN;
        return scope.self ?? (owner ? { kind: 'class', class: owner } : UNKNOWN);
      }
      case 'member':
        return memberOf(
          this,
          this.evaluate(expression.object, scope),
          this.key(expression.key, scope),
        );
      case 'call':
      case 'new':
        return evaluateCall(this, expression, scope);
      case 'array':
        return { kind: 'array', items: this.items(expression.items, scope) };
      case 'object':
        return this.object(expression.entries, scope);
      case 'template': {
        const parts = expression.items.map((item) => this.evaluate(item, scope));
        const text = parts.reduce((left, right) => applyOperator('+', left, right));
        return stringOf(text) === undefined ? { kind: 'unknown', inputs: parts } : text;
      }
      case 'await':
      case 'spread':
        return this.evaluate(expression.operand, scope);
      case 'not': {
        const truth = truthOf(this.evaluate(expression.operand, scope));
        return truth === undefined ? UNKNOWN : primitive(!truth);
      }
      case 'binary':
        return this.binary(expression.operator, expression.left, expression.right, scope);
      case 'conditional': {
        const truth = truthOf(this.evaluate(expression.test, scope));
        if (truth !== undefined)
          return this.evaluate(truth ? expression.yes : expression.no, scope);
        return this.maybe(() => either(this.items([expression.yes, expression.no], scope)));
      }
      case 'function':
        return { kind: 'function', facts: expression.function, at, closure: scope };
      case 'class': {
        const declaration = this.linked.classById(expression.id);
        return declaration ? { kind: 'class', class: declaration } : UNKNOWN;
      }
      case 'import':
        return this.topLevel.valueOf(this.names.moduleOf(expression.specifier, at.file));
      case 'typed':
        return expression.value ? this.evaluate(expression.value, scope) : UNKNOWN;
      case 'opaque':
        return {
          kind: 'unknown',
          inputs: expression.parts?.map((part) => this.evaluate(part, scope)),
        };
    }
  }

  private object(entries: readonly ObjectEntry[], scope: Scope): Value {
    const object = { kind: 'object' as const, properties: new Map<string, Item>(), open: false };
    for (const entry of entries) {
      const item = { value: this.evaluate(entry.value, scope), at: entry.value.at };
      const key = entry.key === undefined ? undefined : this.key(entry.key, scope);
      if (entry.key === undefined) spreadInto(object, item);
      else if (key === undefined) object.open = true;
      else object.properties.set(key, item);
    }
    return object;
  }

  private binary(operator: string, left: Expr, right: Expr, scope: Scope): Value {
    if (operator === '&&' || operator === '||' || operator === '??') {
      return this.logical(operator, this.evaluate(left, scope), left.at, right, scope);
    }
    if (operator === '=')
      return assign(this, left, { value: this.evaluate(right, scope), at: right.at }, scope);
    if (/([^=!<>]|<<|>>)=$/.test(operator)) {
      return assign(
        this,
        left,
        { value: this.binary(operator.slice(0, -1), left, right, scope), at: right.at },
        scope,
      );
    }
    return applyOperator(operator, this.evaluate(left, scope), this.evaluate(right, scope));
  }

  private logical(operator: string, left: Value, at: Location, right: Expr, scope: Scope): Value {
    const test = operator === '??' ? isNullish(left) : truthOf(left);
    if (test !== undefined)
      return test === (operator !== '||') ? this.evaluate(right, scope) : left;
    // The left side of `&&` is the result only when it is falsy.
    const first = { value: operator === '&&' ? UNDEFINED : left, at };
    return either([first, { value: this.maybe(() => this.evaluate(right, scope)), at: right.at }]);
  }
}
