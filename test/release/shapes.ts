import * as ts from 'typescript';

/** What users write and the package reads, where a member may become optional. */
const INPUTS =
  /Options$|^(DoctorConfig|RuleSetting|Rule|RuleMeta|Problem|CheckProblem|RequestShape)$/;

/**
 * Says where `current` offers less than `released`. Assignability cannot tell: it refuses a new
 * case of a union, which is allowed, and accepts the loss of an optional member, which is not.
 */
export function lossesBetween(program: ts.Program) {
  const checker = program.getTypeChecker();
  const compared = new Map<ts.Type, Map<ts.Type, string[]>>();
  const casesOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
  const mayBeAbsent = (type: ts.Type) =>
    casesOf(type).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
  const isForeign = (symbol?: ts.Symbol) =>
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.includes('/node_modules/'));
  const isInput = (type: ts.Type) => casesOf(type).some(({ symbol }) => INPUTS.test(symbol?.name));
  const argumentsOf = (type: ts.Type) => checker.getTypeArguments(type as ts.TypeReference);
  // One loss in a common type is reached by very many paths.
  const under = (step: string, losses: string[]) => losses.slice(0, 3).map((loss) => step + loss);

  function losses(released: ts.Type, current: ts.Type): string[] {
    if (released === current) return [];
    if (!compared.has(released)) compared.set(released, new Map());
    const results = compared.get(released);
    // A type that contains itself is taken to hold while it is being compared.
    if (!results.has(current)) results.set(current, []).set(current, compare(released, current));
    return results.get(current);
  }

  function compare(released: ts.Type, current: ts.Type): string[] {
    if (released.isUnion()) return released.types.flatMap((one) => losses(one, current));
    if (current.isUnion()) {
      const attempts = current.types.filter((one) => tagsOf(one).includes(tagsOf(released)[0]));
      const results = attempts.map((one) => losses(released, one));
      return results.find(({ length }) => length === 0) ?? results.at(-1) ?? lost(released);
    }
    if (released.isTypeParameter()) return current.isTypeParameter() ? [] : lost(released);
    if (!(released.flags & current.flags & ts.TypeFlags.StructuredType)) {
      return released.isLiteral() && checker.getBaseTypeOfLiteralType(released) === current
        ? []
        : lost(released);
    }
    if (isForeign(released.symbol) && released.symbol.name !== '__type') {
      if (released.symbol !== current.symbol) return lost(released);
      return argumentsOf(released).flatMap((one, i) => losses(one, argumentsOf(current)[i]));
    }
    return [
      ...members(released, current),
      ...calls(released, current),
      ...items(released, current),
    ];
  }

  function lost(type: ts.Type) {
    return [` has lost the type ${checker.typeToString(type)}`];
  }

  /** Tells the cases of a union of objects apart. */
  function tagsOf(type: ts.Type) {
    const tag = type.getProperty('kind') ?? type.getProperty('status');
    return tag ? casesOf(checker.getTypeOfSymbol(tag)) : [undefined];
  }

  function members(released: ts.Type, current: ts.Type) {
    const isWritten = isInput(released);
    const names = new Map(current.getProperties().map((member) => [member.name, member]));
    const found = released.getProperties().flatMap((member) => {
      const kept = names.get(member.name);
      if (!kept) return [`.${member.name} is gone`];
      names.delete(member.name);
      const [was, is] = [member, kept].map((one) => checker.getTypeOfSymbol(one));
      if (!isWritten && mayBeAbsent(is) && !mayBeAbsent(was))
        return [`.${member.name} may be absent`];
      return under(`.${member.name}`, losses(was, is));
    });
    const required = [...names.values()].filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    return isWritten ? [...found, ...required.map(({ name }) => `.${name} is required`)] : found;
  }

  function calls(released: ts.Type, current: ts.Type) {
    return released.getCallSignatures().flatMap((was) => {
      const results = current.getCallSignatures().map((is) => signature(was, is));
      return results.find(({ length }) => length === 0) ?? results[0] ?? [' cannot be called'];
    });
  }

  function signature(was: ts.Signature, is: ts.Signature) {
    const needed = ({ parameters }: ts.Signature) =>
      parameters.filter(
        (one) => !checker.isOptionalParameter(one.valueDeclaration as ts.ParameterDeclaration),
      ).length;
    if (is.parameters.length < was.parameters.length || needed(is) > needed(was)) {
      return [' takes other arguments'];
    }
    const [before, after] = [was.getReturnType(), is.getReturnType()];
    return [
      ...was.parameters.flatMap((one, i) =>
        under(`(${one.name})`, parameter(was, one, is.parameters[i])),
      ),
      ...(mayBeAbsent(after) && !mayBeAbsent(before) ? ['() may be absent'] : []),
      ...under('()', losses(before, after)),
    ];
  }

  /** A method that users call may ask less of what it is handed. One that they write may not get less. */
  function parameter({ declaration }: ts.Signature, released: ts.Symbol, current: ts.Symbol) {
    const [was, is] = [released, current].map((one) => checker.getTypeOfSymbol(one));
    const isCalled =
      ts.isMethodSignature(declaration) && !isInput(checker.getTypeAtLocation(declaration.parent));
    return isCalled && !isInput(was) && checker.isTypeAssignableTo(was, is) ? [] : losses(was, is);
  }

  function items(released: ts.Type, current: ts.Type) {
    const [was, is] = [released.getStringIndexType(), current.getStringIndexType()];
    return !was ? [] : is ? under('[key]', losses(was, is)) : [' is no record'];
  }

  return losses;
}
