import type { Declaration, Mutation } from '../../facts/file-facts';
import type { Expr } from '../../facts/syntax';
import { valueDeclarationOf, type Target } from '../names';
import { UNKNOWN, type Value } from '../value';
import type { Evaluator } from './evaluator';
import { Scope } from './frame';
import { conditionally } from './operators';

/** The values of top-level declarations and static properties, each computed once. */
export class TopLevel {
  private readonly values = new Map<object, Value>();

  constructor(private readonly evaluator: Evaluator) {}

  read(file: string, name: string): Value {
    const { target } = this.evaluator.names.lookup(file, name);
    const value = this.valueOf(target);
    const { during } = this.evaluator;
    const isImported = target.kind === 'declared' && target.file !== file;
    return during && isImported && value.kind !== 'function'
      ? { ...value, read: { file, name, during } }
      : value;
  }

  valueOf(target: Target): Value {
    if (target.kind !== 'declared') return target;
    const declaration = valueDeclarationOf(target.declarations);
    return declaration
      ? this.remember(declaration, () => this.compute(declaration, target.file))
      : UNKNOWN;
  }

  staticProperty(name: string, initializer: Expr, owner: Value): Value {
    return this.remember(initializer, () => {
      const value = this.evaluator.evaluateAtLoad(initializer, new Scope(undefined, owner));
      return this.afterMutations(value, initializer.at.file, `.${name}`);
    });
  }

  private remember(key: object, compute: () => Value): Value {
    let value = this.values.get(key);
    if (!value) {
      // A constant that refers to itself finds this.
      this.values.set(key, UNKNOWN);
      value = compute();
      this.values.set(key, value);
    }
    return value;
  }

  private compute(declaration: Declaration, file: string): Value {
    const { name, at } = declaration;
    switch (declaration.kind) {
      case 'class':
        return this.evaluator.evaluate({ kind: 'class', id: declaration.id, at });
      case 'function':
        return { kind: 'function', facts: declaration.function, at, name };
      case 'enum':
      case 'variable': {
        const value = this.evaluator.evaluateAtLoad(declaration.value);
        return value.kind === 'function'
          ? { name, ...value }
          : this.afterMutations(value, file, name);
      }
      default:
        return UNKNOWN;
    }
  }

  private afterMutations(value: Value, file: string, name: string): Value {
    const facts = this.evaluator.names.factsOf(file);
    const mutations = facts?.mutations.filter((mutation) => mutation.name === name) ?? [];
    if (mutations.length > 0) return this.mutate(value, mutations);
    // An empty list that others can reach is there to be filled by them.
    const isShared = name.startsWith('.') || facts?.exports.some(({ local }) => local === name);
    return isShared && value.kind === 'array' && value.items.length === 0
      ? { kind: 'unknown' }
      : value;
  }

  private mutate(value: Value, mutations: readonly Mutation[]): Value {
    if (value.kind === 'array' && mutations.every(({ pushed }) => pushed)) {
      const pushed = this.evaluator.items(
        mutations.flatMap((mutation) => mutation.pushed!),
        new Scope(),
      );
      return { kind: 'array', items: [...value.items, ...pushed.map(conditionally)] };
    }
    // Setting a property of something opaque leaves it what it was.
    return value.kind === 'call' || value.kind === 'instance'
      ? value
      : { kind: 'unknown', inputs: [value] };
  }
}
