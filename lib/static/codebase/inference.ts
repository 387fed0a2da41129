import { memoizeRecursive, uniqueBy } from '../../model/collections';
import type { Expr, FunctionFacts } from '../facts/syntax';
import type { DeclaredType, SourceClass, SourceMethod } from './declarations';
import { boundedType, definedTypeOf, UNKNOWN_TYPE } from './declared-type';
import type { LinkedCodebase } from './link';
import { valueDeclarationOf } from './names';
import type { FunctionValue, Value } from './value';

const MAX_DEPTH = 100;

/** Gives expressions the types that declarations give them, without a type checker. */
export class Inference {
  readonly resultOf = memoizeRecursive(
    (facts: FunctionFacts): DeclaredType => {
      const result = facts.returnType
        ? this.codebase.resolveType(facts.returnType)
        : this.inferResult(facts);
      return facts.isAsync && result.kind !== 'promise'
        ? { kind: 'promise', of: awaited(result) }
        : result;
    },
    ({ isAsync }): DeclaredType =>
      isAsync ? { kind: 'promise', of: this.cutShort() } : this.cutShort(),
  );
  private readonly types = memoizeRecursive(
    (expression: Expr) => {
      this.depth++;
      const type = boundedType(this.compute(expression));
      this.depth--;
      return type;
    },
    () => this.cutShort(),
  );
  private depth = 0;

  constructor(private readonly codebase: LinkedCodebase) {}

  typeOf(expression: Expr): DeclaredType {
    return this.depth > MAX_DEPTH ? this.cutShort() : this.types(expression);
  }

  calleeOf(call: Expr): SourceMethod | FunctionValue | undefined {
    if (call.kind !== 'call') return undefined;
    const { callee } = call;
    if (callee.kind === 'member' && typeof callee.key === 'string') {
      const owner = this.classOf(callee.object);
      const method = owner?.findMethod(callee.key);
      if (method) return method;
      const initializer = owner?.findProperty(callee.key)?.initializer;
      if (owner)
        return initializer?.kind === 'function'
          ? asFunction(this.codebase.evaluate(initializer), callee.key)
          : undefined;
    }
    return callee.kind === 'function'
      ? asFunction(this.codebase.evaluate(callee))
      : asFunction(this.staticValueOf(callee));
  }

  private cutShort(): DeclaredType {
    this.codebase.restOnOrder();
    return UNKNOWN_TYPE;
  }

  private inferResult({ returns }: FunctionFacts): DeclaredType {
    if (!returns) return UNKNOWN_TYPE;
    return returns.length === 0
      ? { kind: 'keyword', name: 'void' }
      : unionOf(returns.map((value) => this.typeOf(value)));
  }

  private compute(expression: Expr): DeclaredType {
    switch (expression.kind) {
      case 'literal':
        return {
          kind: 'keyword',
          name: expression.value === null ? 'null' : typeof expression.value,
        };
      case 'template':
        return { kind: 'keyword', name: 'string' };
      case 'not':
        return { kind: 'keyword', name: 'boolean' };
      case 'typed':
        return this.codebase.resolveType(expression.type);
      case 'object':
        return { kind: 'object' };
      case 'array':
        return {
          kind: 'array',
          of: expression.items[0] ? this.typeOf(expression.items[0]) : UNKNOWN_TYPE,
        };
      case 'await':
        return awaited(this.typeOf(expression.operand));
      case 'conditional':
        return unionOf([this.typeOf(expression.yes), this.typeOf(expression.no)]);
      case 'binary':
        if (expression.operator !== '??' && expression.operator !== '||') return UNKNOWN_TYPE;
        return unionOf([
          definedTypeOf(this.typeOf(expression.left)),
          this.typeOf(expression.right),
        ]);
      case 'function':
        return { kind: 'function', returns: this.resultOf(expression.function) };
      case 'this':
      case 'super': {
        const owner = expression.isStatic ? undefined : this.codebase.classById(expression.class);
        if (!owner) return UNKNOWN_TYPE;
        return instanceOf(
          expression.kind === 'this' ? { kind: 'class', class: owner } : owner.parent,
        );
      }
      case 'new':
        return instanceOf(this.staticValueOf(expression.callee));
      case 'name':
        return this.variableType(expression.at.file, expression.name);
      case 'member':
        if (typeof expression.key !== 'string') return elementOf(this.typeOf(expression.object));
        return this.classOf(expression.object)?.findProperty(expression.key)?.type ?? UNKNOWN_TYPE;
      case 'call':
        return this.callType(expression);
      default:
        return UNKNOWN_TYPE;
    }
  }

  private variableType(file: string, name: string): DeclaredType {
    const { target } = this.codebase.names.lookup(file, name);
    const declaration =
      target.kind === 'declared' ? valueDeclarationOf(target.declarations) : undefined;
    if (declaration?.kind !== 'variable') return UNKNOWN_TYPE;
    return declaration.type
      ? this.codebase.resolveType(declaration.type)
      : this.typeOf(declaration.value);
  }

  private callType(call: Extract<Expr, { kind: 'call' | 'new' }>): DeclaredType {
    const declared = this.calleeOf(call);
    if (declared) return this.resultOf(declared.facts);
    const { callee } = call;
    const value = this.staticValueOf(callee);
    if (
      value?.kind === 'library' &&
      value.package === '' &&
      ['Promise', 'fetch'].includes(value.path[0]!)
    ) {
      return { kind: 'promise', of: UNKNOWN_TYPE };
    }
    if (callee.kind === 'member' && typeof callee.key === 'string') {
      const receiver = definedTypeOf(this.typeOf(callee.object));
      if (receiver.kind === 'promise' && callee.key === 'then')
        return { kind: 'promise', of: UNKNOWN_TYPE };
      if (receiver.kind === 'promise' && ['catch', 'finally'].includes(callee.key)) return receiver;
      if (receiver.kind === 'array' && ['filter', 'slice', 'sort'].includes(callee.key))
        return receiver;
      if (receiver.kind === 'array' && ['find', 'at'].includes(callee.key)) return receiver.of;
      if (receiver.kind !== 'class') return UNKNOWN_TYPE;
    }
    const type = definedTypeOf(this.typeOf(callee));
    return type.kind === 'function' ? type.returns : UNKNOWN_TYPE;
  }

  private classOf(expression: Expr): SourceClass | undefined {
    const type = definedTypeOf(this.typeOf(expression));
    return type.kind === 'class' ? type.class : undefined;
  }

  /** The value of a plain or dotted name, which is cheap to find. */
  private staticValueOf(expression: Expr): Value | undefined {
    let root = expression;
    while (root.kind === 'member') root = root.object;
    const isStatic = root.kind === 'name' || (root.kind === 'this' && root.isStatic);
    return isStatic ? this.codebase.evaluate(expression) : undefined;
  }
}

function asFunction(value: Value | undefined, name?: string): FunctionValue | undefined {
  return value?.kind === 'function' ? { name, ...value } : undefined;
}

function instanceOf(value: Value | undefined): DeclaredType {
  if (value?.kind === 'class') return { kind: 'class', class: value.class, args: [] };
  if (value?.kind !== 'library') return UNKNOWN_TYPE;
  const name = value.path.join('.');
  const isPromise = value.package === '' && name === 'Promise';
  return isPromise
    ? { kind: 'promise', of: UNKNOWN_TYPE }
    : { kind: 'library', package: value.package, name, args: [] };
}

function awaited(type: DeclaredType): DeclaredType {
  if (type.kind === 'union') return unionOf(type.members.map(awaited));
  return type.kind === 'promise' ? type.of : type;
}

function elementOf(type: DeclaredType): DeclaredType {
  return type.kind === 'array' ? type.of : UNKNOWN_TYPE;
}

function unionOf(types: readonly DeclaredType[]): DeclaredType {
  const members = uniqueBy(
    types.flatMap((type) => (type.kind === 'union' ? type.members : type)),
    (type) => (type.kind === 'class' ? type.class : type.kind === 'keyword' ? type.name : type),
  );
  return members.length === 1 ? members[0]! : { kind: 'union', members };
}
