import { mapsClasses } from '../../libraries/aspects/entities';
import { haveSameItems, memoizeWeakly, once } from '../../model/collections';
import { restOnAnswer } from '../../model/kept';
import type { Declaration, FileFacts } from '../facts/file-facts';
import type { DecoratorFacts, Expr, Pattern, Statement } from '../facts/syntax';
import type { Decorator } from './declarations';
import { traceDecorator, unfold, writtenNameOf } from './decorators';
import { declare } from './evaluate/assign';
import { Scope, type Effect } from './evaluate/frame';
import type { LinkedCodebase } from './link';
import { valueDeclarationOf, type Target } from './names';
import { stringOf, UNKNOWN, type Value } from './value';

// A project's decorator may only note its property in a registry, from which a function applies the
// ORM's decorator at start-up. The two are linked by the registry: one writes it, the other reads it.

type Node = Expr | Statement;
/** A top-level variable, or the text of a metadata key. */
type Registry = Declaration | string;

/** `Column(options)(target, key)`. */
interface Application {
  readonly decorator: Expr;
  readonly key: Expr;
}

interface Applier {
  readonly nodes: readonly Node[];
  readonly applications: readonly Application[];
  readonly reads: ReadonlySet<Registry>;
}

/** How many of the project's functions deep a registry is looked for. */
const MAX_DEPTH = 3;
const ADDERS = ['push', 'unshift', 'add', 'set'];

export type DeferredDecoratorsOf = (written: DecoratorFacts, property: string) => Decorator[];

export function indexDeferredDecorators(codebase: LinkedCodebase): DeferredDecoratorsOf {
  const { names, evaluator } = codebase;

  function targetOf(expression: Expr): Target | undefined {
    if (expression.kind === 'name') return names.lookup(expression.at.file, expression.name).target;
    if (expression.kind !== 'member') return undefined;
    const outer = targetOf(expression.object);
    const { key } = expression;
    const isQualified = outer?.kind === 'namespace' && typeof key === 'string';
    return isQualified ? names.member(outer, key).target : outer;
  }

  function declarationOf(expression: Expr): Declaration | undefined {
    const target = targetOf(expression);
    return target?.kind === 'declared' ? valueDeclarationOf(target.declarations) : undefined;
  }

  function registryOf(expression: Expr | undefined): Registry[] {
    if (expression?.kind === 'literal') return [String(expression.value)];
    const declaration = expression && declarationOf(expression);
    return declaration?.kind === 'variable' ? [declaration] : [];
  }

  const codeOf = memoizeWeakly((declaration: Declaration): readonly Node[] => {
    if (declaration.kind === 'function') return nodesIn(declaration.function.body);
    const isFunction = declaration.kind === 'variable' && declaration.value.kind === 'function';
    return isFunction ? nodesIn(declaration.value) : [];
  });

  /** With the code of the functions that it calls. */
  function reachOf(nodes: readonly Node[], depth: number = MAX_DEPTH): readonly Node[] {
    if (depth === 0) return nodes;
    const called = nodes.flatMap(
      (node) => (node.kind === 'call' && declarationOf(node.callee)) || [],
    );
    return [...nodes, ...reachOf([...new Set(called)].flatMap(codeOf), depth - 1)];
  }

  const writesOf = memoizeWeakly((decorator: Declaration): Registry[] =>
    reachOf(codeOf(decorator)).flatMap((node) => registryOf(writtenBy(node))),
  );

  function applicationOf(node: Node): Application | [] {
    if (node.kind !== 'call' || node.callee.kind !== 'call' || !node.args[1]) return [];
    const target = targetOf(node.callee.callee);
    const isOrms = target?.kind === 'library' && mapsClasses(target.package);
    return isOrms ? { decorator: node.callee, key: node.args[1] } : [];
  }

  const appliersIn = memoizeWeakly(({ imports, declarations }: FileFacts): Applier[] =>
    (imports.some(({ specifier }) => mapsClasses(specifier)) ? declarations : [])
      .map(codeOf)
      .flatMap((nodes) => {
        const applications = nodes.flatMap(applicationOf);
        if (applications.length === 0) return [];
        const reads = reachOf(nodes).flatMap((node) =>
          node.kind === 'name' || node.kind === 'member' || node.kind === 'literal'
            ? registryOf(node)
            : [],
        );
        return { nodes, applications, reads: new Set(reads) };
      }),
  );

  const appliers = once(() =>
    codebase.files.flatMap((file) => names.factsOf(file) ?? []).flatMap(appliersIn),
  );

  /** The decorators that a function applies to what the registry holds, with what was noted in it. */
  function replay({ nodes, applications }: Applier, entry: Value): Omit<Decorator, 'written'>[] {
    const scope = new Scope();
    for (const local of nodes.flatMap(localsOf))
      declare(evaluator, local, holdsKey(local, applications) ? entry : UNKNOWN, scope);
    return applications.flatMap(({ decorator }) =>
      unfold(evaluator, evaluator.evaluate(decorator, scope), { parts: 1 }),
    );
  }

  return ({ value, at }, property) => {
    const declaration = declarationOf(value.kind === 'call' ? value.callee : value);
    const writes = declaration ? writesOf(declaration) : [];
    if (writes.length === 0) return [];
    const readers = restOnAnswer(
      () => appliers().filter(({ reads }) => writes.some((one) => reads.has(one))),
      haveSameItems,
    );
    if (readers.length === 0) return [];
    const decorator = evaluator.evaluateAtLoad(value);
    const effects =
      decorator.kind === 'function' ? traceDecorator(evaluator, decorator, property).effects : [];
    const entry = entryIn(effects.flatMap(valuesOf), property) ?? UNKNOWN;
    const applied = readers.flatMap((reader) => replay(reader, entry));
    // Of several, which one this property gets depends on code that is not run.
    if (applied.length > 1) return [];
    return applied.map((one) => ({ ...one, written: { name: writtenNameOf(value), at } }));
  };
}

function nodesIn(code: unknown, found: Node[] = []): Node[] {
  if (typeof code !== 'object' || code === null) return found;
  if ('kind' in code) found.push(code as Node);
  for (const [key, part] of Object.entries(code)) {
    if (!['at', 'nameAt', 'type', 'returnType', 'returns'].includes(key)) nodesIn(part, found);
  }
  return found;
}

/** What the node assigns or adds to, or the key of the metadata that it defines. */
function writtenBy(node: Node): Expr | undefined {
  if (node.kind === 'binary')
    return /^(?:\?\?|\|\|)?=$/.test(node.operator) ? node.left : undefined;
  if (node.kind !== 'call' || node.callee.kind !== 'member') return undefined;
  const { key, object } = node.callee;
  if (key === 'defineMetadata') return node.args[0];
  return ADDERS.some((name) => name === key) ? object : undefined;
}

function localsOf(node: Node): Pattern[] {
  if (node.kind === 'function') return node.function.parameters.map(({ target }) => target);
  return 'target' in node ? [node.target] : [];
}

/** The pattern declares the `column` of `column.name`, or takes the `name` out of it. */
function holdsKey(pattern: Pattern, applications: readonly Application[]): boolean {
  return applications.some(({ key }) =>
    typeof pattern === 'string'
      ? key.kind === 'member' && isName(key.object, pattern)
      : pattern.parts.some(({ target }) => isName(key, target)),
  );
}

function isName(expression: Expr, name: Pattern): boolean {
  return expression.kind === 'name' && expression.name === name;
}

function valuesOf(effect: Effect): Value[] {
  return (effect.kind === 'store' ? [effect.item] : effect.call.args).map(({ value }) => value);
}

/** The object in which the decorator notes the property's name. */
function entryIn(values: readonly Value[], property: string): Value | undefined {
  const inLists = values.flatMap((one) => (one.kind === 'array' ? one.items : []));
  return [...values, ...inLists.map(({ value }) => value)].find(
    (one) =>
      one.kind === 'object' &&
      [...one.properties.values()].some(({ value }) => stringOf(value) === property),
  );
}
