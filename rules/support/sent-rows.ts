// What a handler's result holds: which classes, and whether as their instances.
import { queriesOf } from '../../lib/libraries/aspects/queries';
import { databaseCallOf, handleOf, libraryExportOf, memoize } from '../../lib/rule-api';
import type {
  Callable,
  DatabaseCall,
  DeclaredType,
  Expr,
  Location,
  Project,
  SourceClass,
  SourceMethod,
} from '../../lib/rule-api';
import { entryOf } from './database';
import { callableOf, helperOf, methodOf, resultOfCallback } from './origins';

export interface Row {
  readonly kind: 'row';
  readonly class?: SourceClass;
  /** For a row that has no class, the table that it comes from. */
  readonly table?: string;
  /** `copy`: a spread or its kin. The others are as the ORM gives them. */
  readonly form: 'instance' | 'copy' | 'document' | 'plain';
  /** Where it took that form. */
  readonly at?: Location;
  /** The properties that a copy sets itself. */
  readonly replaced?: readonly string[];
}

type Shape =
  | Row
  | { readonly kind: 'list'; readonly items: readonly Shape[] }
  | {
      readonly kind: 'object';
      readonly fields: ReadonlyMap<string, readonly Shape[]>;
      readonly copied: readonly Row[];
    };

interface Scope {
  readonly depth: number;
  parameter(index: number): Shape[];
}

type Call = Extract<Expr, { kind: 'call' | 'new' }>;

const MAX_DEPTH = 6;
const MAX_STEPS = 1500;
/** It is known to hold no row, so a declared type does not stand in. */
const NOTHING: Shape[] = [{ kind: 'list', items: [] }];
const CHOOSES_COLUMNS = ['select', 'omit', 'attributes', 'fields', 'projection', 'exclude'];
const KEEPS_ROWS =
  /^(?:exec|populate|sort|skip|limit|filter|slice|reverse|toSorted|orFail|session|catch|save|reload)$/;

export function rowsSentBy(
  { calls }: Pick<Project, 'calls'>,
  handler: SourceMethod,
): readonly Row[] {
  return calls.shared(findRows, handler);
}

function findRows(context: Project, handler: SourceMethod): Row[] {
  const { codebase, calls } = context;
  let steps = 0;

  function resultOf(callable: Callable, scope: Scope): Shape[] {
    const type = methodOf(callable)?.returnType;
    if (scope.depth > MAX_DEPTH || isScalar(type)) return [];
    const found = calls.returnsOf(callable).flatMap((value) => shapesOf(value, scope));
    return typed(found, type);
  }

  function shapesOf(value: Expr | undefined, scope: Scope): Shape[] {
    if (!value || ++steps > MAX_STEPS) return [];
    if (value.local?.parameter !== undefined) return scope.parameter(value.local.parameter);
    const all = (...parts: readonly Expr[]): Shape[] =>
      parts.flatMap((part) => shapesOf(part, scope));
    switch (value.kind) {
      case 'typed': {
        const type = codebase.typeOf(value);
        return isScalar(type) ? [] : typed(shapesOf(value.value, scope), type);
      }
      case 'await':
        return all(value.operand);
      case 'spread':
        return itemsOf(all(value.operand));
      case 'opaque':
        return all(...(value.parts ?? []));
      case 'conditional':
        return all(value.yes, value.no);
      case 'binary':
        if (value.operator === '&&') return all(value.right);
        return ['??', '||'].includes(value.operator) ? all(value.left, value.right) : [];
      case 'array':
        return [{ kind: 'list', items: all(...value.items) }];
      case 'object':
        return [objectOf(value, scope)];
      case 'member':
        return memberOf(value, scope);
      case 'call':
        return resultOfCall(value, scope);
      case 'new': {
        const model = value.callee.kind === 'member' ? handleOf(codebase, value.callee) : undefined;
        if (model?.entity)
          return [{ kind: 'row', class: model.entity, form: 'document', at: value.at }];
        return declared(codebase.typeOf(value));
      }

      case 'name':
        return declared(codebase.typeOf(value));
      default:
        return [];
    }
  }

  function objectOf({ entries, at }: Extract<Expr, { kind: 'object' }>, scope: Scope): Shape {
    const fields = new Map<string, readonly Shape[]>();
    let copied: Row[] = [];
    for (const { key, value } of entries) {
      const shapes = shapesOf(value, scope);
      if (typeof key === 'string') {
        fields.set(key, shapes);
        copied = copied.map((row) => ({ ...row, replaced: [...(row.replaced ?? []), key] }));
      }
      for (const shape of key === undefined ? shapes : []) {
        if (shape.kind === 'row') copied.push(copyOf(shape, at));
        if (shape.kind !== 'object') continue;
        copied.push(...shape.copied);
        for (const [name, held] of shape.fields) fields.set(name, held);
      }
    }
    return { kind: 'object', fields, copied };
  }

  function memberOf(member: Extract<Expr, { kind: 'member' }>, scope: Scope): Shape[] {
    const { object, key, at } = member;
    if (object.kind === 'this') return declared(codebase.typeOf(member));
    return shapesOf(object, scope).flatMap((shape) => {
      if (typeof key === 'string') {
        if (shape.kind === 'row' && shape.form === 'document' && /^(?:_doc|dataValues)$/.test(key))
          return copyOf(shape, at);
        return shape.kind === 'object' ? (shape.fields.get(key) ?? []) : [];
      }
      // An item of a list, or the rest of a destructured row.
      if (shape.kind === 'list') return shape.items;
      return shape.kind === 'row' && key.kind === 'opaque' && !key.local ? copyOf(shape, at) : [];
    });
  }

  function resultOfCall(call: Call, scope: Scope): Shape[] {
    const { callee, args, at } = call;
    const query = databaseCallOf(codebase, call);
    if (query) return rowsOf(query, call);
    const helper = helperOf(context, call);
    if (helper)
      return resultOf(helper, {
        depth: scope.depth + 1,
        parameter: memoize((index) => shapesOf(args[index], scope)),
      });

    const copies = (shapes: readonly Shape[]): Shape[] => mapRows(shapes, (row) => copyOf(row, at));
    const isStatic =
      callee.kind === 'name' || (callee.kind === 'member' && callee.object.kind === 'name');
    switch (isStatic && libraryExportOf(codebase.evaluate(callee))?.name) {
      case 'Object.assign':
        return args[0]?.kind === 'object' && !args[0].local
          ? [objectOf({ kind: 'object', at, entries: args.map((value) => ({ value })) }, scope)]
          : shapesOf(args[0], scope);
      case 'structuredClone':
        return copies(shapesOf(args[0], scope));
      case 'JSON.parse':
        return args[0]?.kind === 'call'
          ? copies(shapesOf(args[0].args[0], scope)).filter(() => isStringify(args[0]!))
          : [];
      case 'Promise.resolve':
        return shapesOf(args[0], scope);
      case 'Promise.all':
        // Destructuring does not say which item it takes.
        return args[0]?.kind === 'array' ? [] : shapesOf(args[0], scope);
    }
    if (callee.kind !== 'member' || typeof callee.key !== 'string') return [];
    const { key, object } = callee;
    if (KEEPS_ROWS.test(key)) return shapesOf(object, scope);
    if (key === 'select') return NOTHING;
    if (key === 'find' || key === 'at') return itemsOf(shapesOf(object, scope));
    if (key === 'then') return shapesOf(resultOfCallback(args[0]), scope);
    if (key === 'map') return [{ kind: 'list', items: shapesOf(resultOfCallback(args[0]), scope) }];
    const isPlain =
      /^(?:lean|toObject|toJSON)$/.test(key) || (key === 'get' && entryOf(args[0], 'plain'));
    return isPlain ? copies(shapesOf(object, scope)) : [];
  }

  /** A custom decorator's value is known where a strategy's `validate()` gives that class. */
  function parameter(index: number): Shape[] {
    const { type, decorators = [] } = handler.parameters[index] ?? {};
    if (type?.kind !== 'class' || !decorators.some((one) => one.name === 'createParamDecorator'))
      return [];
    return codebase.classes
      .flatMap((one) => (one.foreignBase?.kind === 'call' && one.findMethod('validate')) || [])
      .flatMap((method) => resultOf(callableOf(method), { depth: 1, parameter: () => [] }))
      .filter((shape) => shape.kind === 'row' && shape.class === type.class);
  }

  return rowsIn(resultOf(callableOf(handler), { depth: 0, parameter: memoize(parameter) }));
}

function isStringify(call: Expr): boolean {
  return (
    call.kind === 'call' &&
    call.args.length === 1 &&
    call.callee.kind === 'member' &&
    call.callee.key === 'stringify'
  );
}

function rowsOf({ package: from, method, entity, table, args }: DatabaseCall, call: Call): Shape[] {
  const form = queriesOf(from)?.rows;
  if (!form || !method.gives || !table) return [];
  const chooses = args.some((one) => CHOOSES_COLUMNS.some((key) => entryOf(one, key)));
  const projects =
    form === 'document' && method.does === 'reads' && !method.where && args.length > 1;
  if (chooses || projects || selectsOnTheWay(call)) return NOTHING;
  const row: Row = { kind: 'row', class: entity, table, form, at: call.at };
  // `save()` gives back what it was given, with the generated columns.
  if (method.needsInstance && ['object', 'array'].includes(args[0]?.kind ?? '')) return [];
  const rows: Shape = { kind: 'list', items: [row] };
  return [
    method.gives === 'row' ? row : method.gives === 'rows' ? rows : { kind: 'list', items: [rows] },
  ];
}

function selectsOnTheWay({ callee }: Call): boolean {
  if (callee.kind !== 'member') return false;
  return (
    callee.key === 'select' || (callee.object.kind === 'call' && selectsOnTheWay(callee.object))
  );
}

/** The declared type stands in for what is not known, and gives a class to rows that have none. */
function typed(found: Shape[], type: DeclaredType | undefined): Shape[] {
  const claimed = type ? declared(type) : [];
  if (found.length === 0) return claimed;
  const [named] = rowsIn(claimed);
  const name = (shape: Shape): Shape => {
    if (shape.kind === 'list') return { ...shape, items: shape.items.map(name) };
    return shape.kind === 'row' && !shape.class ? { ...shape, class: named?.class } : shape;
  };
  return found.map(name);
}

function isScalar(type: DeclaredType | undefined): boolean {
  if (type?.kind === 'promise') return isScalar(type.of);
  return type?.kind === 'keyword' && /^(?:string|number|boolean|void)$/.test(type.name);
}

function declared(type: DeclaredType): Shape[] {
  if (type.kind === 'promise') return declared(type.of);
  if (type.kind === 'union') return type.members.flatMap(declared);
  if (type.kind === 'array') return [{ kind: 'list', items: declared(type.of) }];
  return type.kind === 'class' ? [{ kind: 'row', class: type.class, form: 'instance' }] : [];
}

function copyOf(row: Row, at: Location): Row {
  return row.form === 'copy' ? row : { ...row, form: 'copy', at };
}

function itemsOf(shapes: readonly Shape[]): Shape[] {
  return shapes.flatMap((shape) => (shape.kind === 'list' ? shape.items : []));
}

function mapRows(shapes: readonly Shape[], change: (row: Row) => Row): Shape[] {
  return shapes.map((shape) => {
    if (shape.kind === 'list') return { ...shape, items: mapRows(shape.items, change) };
    return shape.kind === 'row' ? change(shape) : shape;
  });
}

function rowsIn(shapes: readonly Shape[]): Row[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === 'row') return shape;
    return shape.kind === 'list'
      ? rowsIn(shape.items)
      : [...shape.copied, ...rowsIn([...shape.fields.values()].flat())];
  });
}
