import { enhancerJobOf, jobOfCall } from '../../libraries/aspects/enhancers';
import { strategyCall } from '../../libraries/aspects/strategies';
import { libraryId } from '../../model/token';
import type { Codebase, SourceClass } from '../codebase/declarations';
import { libraryExportOf, UNKNOWN, type Value } from '../codebase/value';
import type { Expr } from '../facts/syntax';
import type { Bodies } from './bodies';
import { globalFunction, refuse } from './built-ins';
import {
  Known,
  MISSING,
  originOf,
  Settled,
  Unknown,
  unknownFrom,
  type Datum,
  type Routine,
} from './data';
import { TARGETS, type Exchange } from './exchange';
import { Interpreter, Locals, type Surroundings } from './interpreter';
import type { Marks } from './metadata';
import type { Path } from './path';

export interface Setting {
  readonly codebase: Codebase;
  readonly bodies: Bodies;
  readonly marks: Marks;
  /** Whether one of these strategies lets a stranger in. Undefined when that cannot be told. */
  admitsStrangers(names: Datum): boolean | undefined;
}

const LOGS = /^(?:console|Logger|JSON)\.|\.(?:log|debug|verbose|warn|error)$/;

/** The project's classes and functions, and the libraries that they call, as one path meets them. */
export class Project implements Surroundings {
  readonly interpreter: Interpreter;
  /** The variables around each class that a function made. */
  private readonly closures = new Map<SourceClass, Locals>();

  constructor(
    private readonly path: Path,
    private readonly exchange: Exchange,
    private readonly setting: Setting,
  ) {
    this.interpreter = new Interpreter(path, this);
  }

  valueOf(expression: Expr, locals: Locals): Datum {
    const value = this.setting.codebase.evaluate(expression);
    if (expression.kind === 'class' && value.kind === 'class')
      this.closures.set(value.class, locals);
    return this.datumOf(value);
  }

  datumOf(value: Value): Datum {
    switch (value.kind) {
      case 'primitive':
        return value.value;
      case 'array':
        return value.items.some(({ spread, conditional }) => spread || conditional)
          ? new Unknown(undefined, true)
          : value.items.map((item) => this.datumOf(item.value));
      case 'object':
        return new Known((key) => {
          const item = value.properties.get(key);
          if (!item) return value.open ? new Unknown() : undefined;
          return item.conditional ? new Unknown() : this.datumOf(item.value);
        });
      case 'function':
        return this.interpreter.routineOf(value.facts);
      case 'library':
        return this.libraryFunction(value) ?? new Unknown(undefined, undefined, value);
      default:
        return new Unknown(
          undefined,
          /^(?:class|symbol|instance)$/.test(value.kind) || undefined,
          value,
        );
    }
  }

  memberOf({ source }: Unknown, key: string): Datum {
    if (source?.kind === 'library') return this.datumOf({ ...source, path: [...source.path, key] });
    // `Roles.KEY` is the key of the decorator `Roles`.
    if (source?.kind === 'call' && key === 'KEY') return this.datumOf(source);
    if (source?.kind !== 'class') return undefined;
    const { methods, properties, id, at } = source.class;
    const method = methods.find(({ name, isStatic }) => isStatic && name === key);
    if (method) return this.interpreter.routineOf(method.facts);
    if (!properties.some(({ name }) => name === key)) return undefined;
    return this.valueOf(
      { kind: 'member', at, key, object: { kind: 'class', at, id } },
      new Locals(),
    );
  }

  construct(type: Datum, args: readonly Datum[] = [], role?: 'service'): Datum {
    const source = type instanceof Unknown ? type.source : undefined;
    if (source?.kind === 'class') return this.instanceOf(source.class, args, role);
    if (libraryExportOf(source)?.name === 'Reflector') return this.reflector();
    const guard: Known = new Known((key) => this.inherited(source, key, guard));
    if (this.jobOf(source)) return guard;
    return new Unknown(this.interpreter.callUnread(args).origin, true);
  }

  private instanceOf(type: SourceClass, args: readonly Datum[], role?: 'service'): Known {
    const find = (lineage: readonly SourceClass[], key: string): Datum => {
      const method = lineage[0]?.findMethod(key);
      const property = lineage[0]?.findProperty(key);
      const owner = (method ?? property)?.owner;
      if (!owner) return this.inherited(type.foreignBase, key, self);
      const locals = new Locals(this.closures.get(owner));
      locals.own.set('this', self);
      locals.own.set('super', new Known((name) => find(owner.lineage.slice(1), name)));
      if (method) {
        return (given) =>
          // A service that is told nothing of the caller decides alike for all.
          role && !originOf(given)
            ? this.interpreter.callUnread(given, this.interpreter.member(new Unknown(), key))
            : this.interpreter.routineOf(this.setting.bodies.of(method), locals)(given);
      }
      const { type: declared, initializer, isReadonly } = property!;
      if (declared.kind === 'library' && declared.name === 'Reflector') return this.reflector();
      if (declared.kind === 'class') return this.instanceOf(declared.class, [], 'service');
      if (property!.kind === 'parameter' && owner === type && property!.index < args.length)
        return args[property!.index];
      if (declared.kind === 'library' && declared.package)
        return this.datumOf({ kind: 'library', package: declared.package, path: [declared.name] });
      const isConstant = isReadonly || initializer?.kind === 'function';
      return initializer && isConstant
        ? this.interpreter.evaluate(initializer, locals)
        : new Unknown();
    };
    const self: Known = new Known((key) => find(type.lineage, key), role);
    return self;
  }

  private jobOf(type: Value | undefined): string | undefined {
    const exported = libraryExportOf(type);
    const job = exported && enhancerJobOf(libraryId(exported.package, exported.name));
    return job === 'authenticates' || job === 'limits-rate' ? job : undefined;
  }

  /** A member of a library's guard. */
  private inherited(base: Value | undefined, key: string, self: Known): Datum {
    const job = this.jobOf(base);
    if (job === 'limits-rate' && key === 'canActivate') return () => new Settled(() => true);
    if (base && key === 'reflector') return this.reflector();
    if (job !== 'authenticates') return new Unknown();
    const { interpreter, exchange, path } = this;
    if (key === 'getRequest') return () => exchange.request;
    if (key === 'logIn') return () => undefined;
    if (key === 'handleRequest')
      return ([error, user]) => (path.isTrue(error) || !path.isTrue(user) ? refuse() : user);
    if (key !== 'canActivate') return new Unknown();
    return () =>
      new Settled(() => {
        const user = exchange.user();
        const names = strategyCall(base, 'guard')?.args[0]?.value ?? UNKNOWN;
        const admits = user === MISSING && this.setting.admitsStrangers(this.datumOf(names));
        if (admits ?? path.choose('request')) return true;
        const found = new Settled(() =>
          interpreter.call(self.get('handleRequest'), [
            null,
            user,
            new Unknown(undefined, user === MISSING),
            exchange.context,
          ]),
        );
        exchange.request.written.set('user', found.take());
        return true;
      });
  }

  private libraryFunction({
    package: from,
    path,
  }: Value & { kind: 'library' }): Routine | undefined {
    const name = path.join('.');
    if (from === '' && /^Reflect\.get(?:Own)?Metadata$/.test(name))
      return ([key, target]) => this.metadata(key, target);
    if (LOGS.test(name)) return (args) => unknownFrom(...args);
    if (from === '') return globalFunction(this.path, name);
    const job = jobOfCall(from, name);
    const isSame = job === 'switches-context' || (from === '@nestjs/common' && name === 'mixin');
    if (isSame) return ([given]) => given;
    if (job !== 'verifies-credential') return undefined;
    return (args) => {
      const hasCallback = args.some((it) => typeof it === 'function');
      if (hasCallback) return this.interpreter.callUnread(args);
      const verify = (): Datum => {
        const [token] = args;
        // One that does not come from where credentials travel may be missing as well.
        const isSent = token instanceof Unknown && (token.truth || this.path.choose('request'));
        this.path.readsCredentials = true;
        return isSent ? new Unknown('request', true) : refuse();
      };
      return name.endsWith('.verify') || name === 'verify' ? verify() : new Settled(verify);
    };
  }

  private reflector(): Known {
    const all = ([key, targets]: readonly Datum[]): Datum[] =>
      Array.isArray(targets)
        ? targets.map((one) => this.metadata(key, one))
        : [new Unknown('request')];
    const methods: Record<string, Routine> = {
      get: ([key, target]) => this.metadata(key, target),
      getAll: all,
      getAllAndOverride: (args) => all(args).find((it) => it !== undefined),
      getAllAndMerge(args) {
        const found = all(args).filter((it) => it !== undefined);
        return found.every(Array.isArray) ? found.flat() : new Unknown('request');
      },
    };
    return new Known((key) => methods[key] ?? new Unknown('request'));
  }

  private metadata(key: Datum, target: Datum): Datum {
    const { codebase, marks } = this.setting;
    const given: Value | undefined =
      typeof key === 'string'
        ? { kind: 'primitive', value: key }
        : (key as Unknown | undefined)?.source;
    const token = codebase.tokenOf(given ?? UNKNOWN);
    const level =
      target === TARGETS.handler ? 'handler' : target === TARGETS.controller && 'controller';
    if (!level || token.kind === 'unknown') return new Unknown('request');
    this.path.asked.keys.add(token.id);
    const mark = marks.all.findLast((one) => one.level === level && one.key.id === token.id);
    // A library's own decorator may set the library's key.
    if (!mark) return marks.known && given?.kind !== 'library' ? undefined : new Unknown('request');
    const datum = this.datumOf(mark.value);
    return datum instanceof Unknown ? new Unknown('request', datum.truth, datum.source) : datum;
  }
}
