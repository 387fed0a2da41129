import { memoizeRecursive } from '../../../model/collections';
import type { Declaration, Mutation } from '../../facts/file-facts';
import type { SourceProperty } from '../declarations';
import { valueDeclarationOf, type Target } from '../names';
import { UNKNOWN, type Value } from '../value';
import type { Evaluator } from './evaluator';
import { Scope } from './frame';
import { conditionally } from './operators';

/** The values of top-level declarations and static properties, each computed once. */
export class TopLevel {
  readonly staticProperty = this.remembering(({ name, initializer, owner }: SourceProperty) => {
    if (!initializer) return UNKNOWN;
    const scope = new Scope(undefined, { kind: 'class', class: owner });
    const value = this.evaluator.evaluateAtLoad(initializer, scope);
    return this.afterMutations(value, initializer.at.file, `.${name}`);
  });
  private readonly declared = this.remembering((one: Declaration) => this.compute(one));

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
    const isMerged = declaration?.kind === 'enum' && target.declarations.length > 1;
    return declaration && !isMerged ? this.declared(declaration) : UNKNOWN;
  }

  private remembering<Key extends object>(compute: (key: Key) => Value): (key: Key) => Value {
    return memoizeRecursive(
      (key) => this.evaluator.apart(() => this.evaluator.bounded(compute(key))),
      () => {
        this.evaluator.linked.restOnOrder();
        return UNKNOWN;
      },
    );
  }

  private compute(declaration: Declaration): Value {
    const { name, at } = declaration;
    switch (declaration.kind) {
      case 'class':
        return this.evaluator.evaluate({ kind: 'class', id: declaration.id, at });
      case 'function':
        return { kind: 'function', facts: declaration.function, at, name };
      case 'enum': {
        const value = this.evaluator.evaluateAtLoad(declaration.value);
        // Each number is a key too, which leads back to its name.
        return value.kind === 'object' && declaration.isNumeric ? { ...value, open: true } : value;
      }
      case 'variable': {
        const value = this.afterMutations(
          this.evaluator.evaluateAtLoad(declaration.value),
          at.file,
          name,
        );
        return value.kind === 'function' ? { name, ...value } : value;
      }
      default:
        return UNKNOWN;
    }
  }

  private afterMutations(value: Value, file: string, name: string): Value {
    const isContainer =
      value.kind === 'array' || value.kind === 'object' || value.kind === 'either';
    // Setting a property of anything else leaves it what it was.
    const mutations = this.evaluator.linked
      .mutationsOf(file, name)
      .filter(({ kind, path }) => isContainer || (kind === 'assigned' && path.length === 0));
    if (mutations.length > 0) return this.mutate(value, mutations);
    if (value.kind !== 'array' || value.items.length > 0) return value;
    // An empty list that others can reach is there to be filled by them.
    const isShared =
      name.startsWith('.') ||
      this.evaluator.names.factsOf(file)?.exports.some(({ local }) => local === name);
    return isShared ? { kind: 'unknown' } : value;
  }

  private mutate(value: Value, mutations: readonly Mutation[]): Value {
    if (value.kind !== 'array' || mutations.some(({ pushed, path }) => !pushed || path.length > 0))
      return { kind: 'unknown', inputs: [value] };
    const pushed = this.evaluator.items(
      mutations.flatMap((mutation) => mutation.pushed!),
      new Scope(),
    );
    return { kind: 'array', items: [...value.items, ...pushed.map(conditionally)] };
  }
}
