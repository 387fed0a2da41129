import { defineRule, groupBy, stringOf, ts, uniqueBy } from '../../../lib/rule-api';
import type {
  AppContext,
  ClassId,
  Codebase,
  Expr,
  SourceMethod,
  TS,
  Value,
  VisitorContext,
} from '../../../lib/rule-api';
import { lastNameOf } from '../../support/syntax';

/** The calls that a method makes itself, in order. `waits`: it awaits or returns the result. */
type Calls = {
  class: ClassId;
  member: string;
  call: Expr;
  name: string;
  waits: boolean;
  /** Its first argument is the method's own parameter at this index. */
  passesOn: number;
}[];

export const noEarlyEvents = defineRule<Calls>({
  meta: {
    id: 'correctness/no-early-events',
    category: 'correctness',
    severity: 'error',
    description: 'An event is emitted before Nest has attached the @OnEvent listeners.',
    help: 'Emit it from onApplicationBootstrap() or later.',
  },
  createState: () => [],
  compilerVisitors: { Constructor: collect, MethodDeclaration: collect },
  checkApp(context) {
    const { app, codebase, states, report } = context;
    if (!states.flat().some(({ name }) => isEmit(name))) return;
    const calls = groupBy(states.flat(), (call) => `${call.class}.${call.member}`);
    for (const provider of app.builtProviders) {
      if (app.wiring.scopeOf(provider).scope !== 'default') continue;
      const declaration = codebase.classById(provider.class);
      if (!declaration) continue;
      const hook = declaration.findMethod('onModuleInit');
      const starts = [
        ...declaration.lineage.map(({ id }) => ({ id, member: 'constructor' })),
        ...(hook ? [{ id: hook.owner.id, member: hook.name }] : []),
      ];
      for (const { id, member } of starts) {
        for (const emit of emitsFrom(codebase, calls, `${id}.${member}`)) {
          const event =
            emit.kind === 'call' && emit.args[0]
              ? stringOf(codebase.evaluate(emit.args[0]))
              : undefined;
          const listener = event === undefined ? undefined : listenerOf(context, event);
          if (!listener) continue;
          const during =
            member === 'constructor'
              ? `the constructor of ${declaration.name}`
              : `${declaration.name}.${member}()`;
          report(emit.at, {
            subject: declaration.name,
            message: `'${event}' is emitted during ${during}, before listeners are attached, so ${listener.owner.name}.${listener.name}() never hears it.`,
            help: `Emit it from onApplicationBootstrap(), after awaiting EventEmitterReadinessWatcher.waitUntilReady() if ${declaration.name} is in a global module.`,
            related: [{ at: listener.at, note: 'the listener' }],
          });
        }
      }
    }
  },
});

function isEmit(name: string): boolean {
  return name === 'emit' || name === 'emitAsync';
}

function collect(
  node: TS.ConstructorDeclaration | TS.MethodDeclaration,
  context: VisitorContext<Calls>,
): void {
  const owner = context.ownerOf(node);
  if (!node.body || !owner?.member) return;
  const { class: id, member } = owner;
  // A hook often leaves its work to the other methods of its class.
  const isEarly =
    member === 'constructor' ||
    (ts.isClassLike(node.parent) &&
      node.parent.members.some(({ name }) => lastNameOf(name) === 'onModuleInit'));
  if (!isEarly && !node.getSourceFile().text.slice(node.pos, node.end).includes('.emit')) return;
  const search = (child: TS.Node): void => {
    if (ts.isFunctionLike(child)) return;
    ts.forEachChild(child, search);
    if (!ts.isCallExpression(child) || !ts.isPropertyAccessExpression(child.expression)) return;
    const name = lastNameOf(child.expression) ?? '';
    const waits = ts.isAwaitExpression(child.parent) || ts.isReturnStatement(child.parent);
    if (!isEarly && !isEmit(name) && name !== 'waitUntilReady') return;
    const first = child.arguments[0] && context.localDeclarationOf(child.arguments[0]);
    const passesOn = node.parameters.findIndex((parameter) => parameter === first);
    context.state.push({
      class: id,
      member,
      name,
      waits,
      passesOn,
      call: outlineOf(child, context),
    });
  };
  search(node.body);
}

/** Payloads and callbacks are most of a call, and name no event. */
function outlineOf(call: TS.CallExpression, { describe, locate }: VisitorContext<Calls>): Expr {
  const args = call.arguments.map((argument): Expr => {
    const isBulky =
      ts.isObjectLiteralExpression(argument) ||
      ts.isArrayLiteralExpression(argument) ||
      ts.isFunctionLike(argument);
    return isBulky ? { kind: 'opaque', at: locate(argument) } : describe(argument);
  });
  return { kind: 'call', at: locate(call), callee: describe(call.expression), args };
}

function emitsFrom(codebase: Codebase, calls: ReadonlyMap<string, Calls>, start: string): Expr[] {
  const emits: Expr[] = [];
  const visits: [method: string, caller?: Expr][] = [[start]];
  for (const [method, caller] of visits) {
    for (const { call, name, waits, passesOn } of calls.get(method) ?? []) {
      if (name === 'waitUntilReady') break;
      const receiver =
        call.kind === 'call' && call.callee.kind === 'member'
          ? codebase.typeOf(call.callee.object)
          : undefined;
      if (isEmit(name) && receiver?.kind === 'library' && receiver.name === 'EventEmitter2')
        emits.push(
          // A wrapper emits the event that its caller names.
          passesOn >= 0 && caller?.kind === 'call'
            ? { ...caller, args: caller.args.slice(passesOn) }
            : call,
        );
      const callee = codebase.calleeOf(call);
      // An async method that nobody waits for may well reach its emit after the app is up.
      if (
        callee?.kind === 'method' &&
        (waits || !callee.facts.isAsync) &&
        !visits.some(([, seen]) => seen === call)
      )
        visits.push([`${callee.owner.id}.${callee.name}`, call]);
    }
  }
  return uniqueBy(emits, ({ at }) => at);
}

function listenerOf({ app, codebase }: AppContext<Calls>, event: string): SourceMethod | undefined {
  const hears = (method: SourceMethod): boolean =>
    method.decorators.some(
      ({ package: from, name, args }) =>
        from === '@nestjs/event-emitter' &&
        name === 'OnEvent' &&
        patternsOf(args[0]?.value).some((pattern) => matches(pattern, event)),
    );
  return app.builtProviders
    .flatMap((provider) => codebase.classById(provider.class)?.lineage ?? [])
    .flatMap(({ methods }) => methods)
    .find(hears);
}

function patternsOf(value: Value | undefined): string[] {
  const values = value?.kind === 'array' ? value.items.map((item) => item.value) : [value];
  return values.flatMap((one) => stringOf(one) ?? []);
}

/** `*` stands for one segment of the name, and `**` for all that are left. */
function matches(pattern: string, event: string): boolean {
  const [wanted, given] = [pattern.split('.'), event.split('.')];
  const fixed = wanted.at(-1) === '**' ? wanted.slice(0, -1) : wanted;
  const fits = fixed === wanted ? given.length === fixed.length : given.length >= fixed.length;
  return fits && fixed.every((segment, index) => segment === '*' || segment === given[index]);
}
