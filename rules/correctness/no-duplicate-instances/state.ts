import { entryPointOf } from '../../../lib/libraries/aspects/entry-points';
import { CONNECTIONS, instancesOf } from '../../../lib/libraries/aspects/instances';
import { INIT_HOOKS, libraryNameOf, ts } from '../../../lib/rule-api';
import type {
  AppContext,
  CallSite,
  ClassId,
  Expr,
  Location,
  DeclaredType,
  ProviderNode,
  TS,
  VisitorContext,
} from '../../../lib/rule-api';
import { isAssignment } from '../../support/members';

export type Changes = {
  class: ClassId;
  property: string;
  at: Location;
  /** The method that is called on the property, when it is not assigned. */
  through?: string;
  /** The constructor gives it a new object, and it may never change after that. */
  opens?: true;
}[];

const MUTATORS = new Set([
  'push',
  'unshift',
  'splice',
  'pop',
  'shift',
  'set',
  'add',
  'delete',
  'clear',
  'next',
]);

type Change =
  TS.BinaryExpression | TS.DeleteExpression | TS.PrefixUnaryExpression | TS.PostfixUnaryExpression;

export function collectChange(node: Change, context: VisitorContext<Changes>): void {
  let target = targetOf(node);
  let property: string | undefined;
  while (
    target &&
    (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target))
  ) {
    property = ts.isPropertyAccessExpression(target) ? target.name.text : undefined;
    target = target.expression;
  }
  if (property === undefined || target?.kind !== ts.SyntaxKind.ThisKeyword) return;
  const owner = context.ownerOf(node);
  if (!owner) return;
  const change = { class: owner.class, property, at: context.locate(node) };
  if (owner.member !== 'constructor') context.state.push(change);
  else if (ts.isBinaryExpression(node) && ts.isNewExpression(node.right))
    context.state.push({ ...change, opens: true });
}

function changesByCall({ owner, name, receiver, at }: CallSite): Changes {
  const property = receiver && ownPropertyIn(receiver);
  if (property === undefined || !owner.class || owner.name === 'constructor') return [];
  return [{ class: owner.class.id, property, at, through: name }];
}

/** The `a` of `this.a.b[c]`. */
function ownPropertyIn(expression: Expr): string | undefined {
  if (expression.kind !== 'member') return undefined;
  const { object, key } = expression;
  if (object.kind !== 'this') return ownPropertyIn(object);
  return typeof key === 'string' ? key : undefined;
}

function targetOf(node: Change): TS.Expression | undefined {
  switch (node.kind) {
    case ts.SyntaxKind.BinaryExpression:
      return isAssignment(node) ? node.left : undefined;
    case ts.SyntaxKind.DeleteExpression:
      return node.expression;
    default:
      return node.operator === ts.SyntaxKind.PlusPlusToken ||
        node.operator === ts.SyntaxKind.MinusMinusToken
        ? node.operand
        : undefined;
  }
}

/** Why a second instance matters, as the end of a sentence. Undefined when it does not. */
export function stateOf(
  { app, calls, codebase, states }: AppContext<Changes>,
  provider: ProviderNode,
): string | undefined {
  const lineage = app.lineageOf(provider);
  const declaration = codebase.classById(provider.class);
  const job =
    lineage[0]?.scheduled[0] ??
    declaration?.methods.find((method) => entryPointOf(method, 'listener'));
  if (job) return `${job.name}() runs twice`;
  const [hook] = app.hooksOf(provider, INIT_HOOKS);
  if (hook) return `${hook}() runs twice`;
  if (!declaration) return undefined;

  const called = declaration.lineage.flatMap((owner) =>
    calls.callsIn(owner).filter(({ name }) => MUTATORS.has(name)),
  );
  const own = [...states.flat(), ...called.flatMap(changesByCall)]
    .filter((one) => lineage.some(({ id }) => id === one.class))
    .sort((a, b) => comparePlaces(a.at, b.at));
  const change = own.find(({ property, through, opens }) => {
    const slot = declaration.findProperty(property);
    return (
      !opens &&
      slot?.kind === 'property' &&
      slot.decorators.length === 0 &&
      (through === undefined || isCollection(slot.type))
    );
  });
  if (change) return `each keeps its own \`${change.property}\``;
  const held = declaration.lineage
    .flatMap(({ properties }) => properties)
    .flatMap(({ name, type, decorators, initializer }) => {
      const isOwn = initializer ?? own.find(({ property, opens }) => opens && property === name);
      if (type.kind !== 'library' || !isOwn || decorators.length > 0) return [];
      return instancesOf(type.package).clientName ?? type.name;
    });
  const connection = [libraryNameOf(declaration.foreignBase) ?? '', ...held].find((name) =>
    CONNECTIONS.has(name),
  );
  return connection && `each opens its own ${connection} connection`;
}

function comparePlaces(a: Location, b: Location): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

function isCollection(type: DeclaredType): boolean {
  return (
    type.kind === 'array' ||
    type.kind === 'object' ||
    (type.kind === 'library' &&
      (type.package === '' || instancesOf(type.package).collections === true))
  );
}
