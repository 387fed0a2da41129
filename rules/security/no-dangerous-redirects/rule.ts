import { hasEffect } from '../../../lib/libraries/aspects/dtos';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, stringOf, ts } from '../../../lib/rule-api';
import type {
  ClassId,
  Location,
  SourceMethod,
  SourceParameter,
  TS,
  VisitorContext,
} from '../../../lib/rule-api';
import { lastNameOf, outermostValueOf, unwrap } from '../../support/syntax';
import { isChecked, originsOf } from './origin';
import type { Origin } from './origin';

interface Redirect {
  class: ClassId;
  method: string;
  /** A `redirect()` call, or a returned `{ url }` that `@Redirect()` would follow. */
  kind: 'call' | 'return';
  origins: Origin[];
  at: Location;
}

/** Validators that let a URL of any host through. */
const ANY_URL = /^(?:IsString|IsOptional|IsNotEmpty|IsDefined|Allow|(?:Min|Max)?Length|IsUrl)$/;

export const noDangerousRedirects = defineRule<Redirect[]>({
  meta: {
    id: 'security/no-dangerous-redirects',
    category: 'security',
    severity: 'error',
    impact: 'risk',
    description: 'A handler redirects to an address taken unchecked from the request.',
    help: 'Check the address against a list of allowed origins, or take a key and look the address up.',
  },
  createState: () => [],
  compilerVisitors: {
    CallExpression(node, context) {
      const callee = node.expression;
      if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'redirect') return;
      const method = ts.findAncestor(node, ts.isMethodDeclaration);
      let receiver = unwrap(callee.expression);
      while (ts.isCallExpression(receiver) && ts.isPropertyAccessExpression(receiver.expression)) {
        receiver = unwrap(receiver.expression.expression);
      }
      if (!method || originsOf(receiver, method, context).length === 0) return;
      // The status may come before the address or after it.
      collect('call', node, node.arguments, context);
    },
    ObjectLiteralExpression(node, context) {
      if (!ts.isReturnStatement(outermostValueOf(node).parent)) return;
      const url = node.properties.find((property) => lastNameOf(property.name) === 'url');
      if (!url || !ts.isMethodDeclaration(ts.findAncestor(node, ts.isFunctionLike) ?? node)) return;
      collect('return', url, [ts.isPropertyAssignment(url) ? url.initializer : url.name!], context);
    },
  },
  judge({ states, codebase, report }) {
    for (const { kind, origins, at, ...owner } of states.flat()) {
      const method = codebase.classById(owner.class)?.findMethod(owner.method);
      const decorator = method?.decorator(COMMON, 'Redirect');
      if (!method || (kind === 'return' && !decorator)) continue;
      const input = origins.map((origin) => inputOf(origin, method)).find(Boolean);
      if (!input) continue;
      const subject = `${method.owner.name}.${method.name}`;
      const anchor = kind === 'return' && decorator ? decorator.written.at : at;
      report(anchor, {
        message: `${subject}() redirects to ${input} unchecked, so a link to your site can send its visitor to any other.`,
        related: anchor === at ? [] : [{ at, note: 'the address is returned here' }],
        subject,
      });
    }
  },
});

function collect(
  kind: Redirect['kind'],
  sink: TS.Node,
  addresses: readonly TS.Node[],
  context: VisitorContext<Redirect[]>,
): void {
  const method = ts.findAncestor(sink, ts.isMethodDeclaration);
  const owner = context.ownerOf(sink);
  if (!method || !owner?.member) return;
  const origins = addresses
    .flatMap((address) => originsOf(address, method, context))
    .filter((origin) => !isChecked(origin, sink, method, context));
  if (origins.length === 0) return;
  const at = context.locate(sink);
  context.state.push({ class: owner.class, method: owner.member, kind, origins, at });
}

/** The request's value in words, unless it is not the client's or something validates it. */
function inputOf({ index, path }: Origin, method: SourceMethod): string | undefined {
  const parameter = method.parameters[index];
  const source = parameter?.decorator(COMMON, 'Query', 'Param', 'Body', 'Req', 'Request');
  if (!parameter || !source) return undefined;
  if (source.name.startsWith('Req')) {
    const isClients = /^(?:query|params|body)$/.test(path[0] ?? '');
    return isClients ? `the request's ${path.join('.')}` : undefined;
  }
  const hasPipe = source.args.some(({ value }) => {
    const pipe = value.kind === 'instance' ? value.callee : value;
    return pipe.kind === 'library'
      ? !/^(?:DefaultValue|Validation)Pipe$/.test(pipe.path.join())
      : pipe.kind !== 'primitive';
  });
  if (hasPipe || isConstrained(parameter, path[0])) return undefined;
  const name = [stringOf(source.args[0]?.value), ...path].filter(Boolean).join('.');
  return `the request's ${source.name === 'Param' ? 'path' : source.name.toLowerCase()} value ${name || parameter.name}`;
}

function isConstrained({ type }: SourceParameter, key: string | undefined): boolean {
  if (type.kind === 'keyword') return type.name === 'number';
  const property = type.kind === 'class' && key ? type.class.findProperty(key) : undefined;
  if (property?.type.kind === 'keyword' && property.type.name === 'number') return true;
  return (property?.decorators ?? []).some((decorator) => {
    if (hasEffect(decorator, 'documents')) return false;
    const { name, args } = decorator;
    const options = name === 'IsUrl' ? args[0]?.value : undefined;
    return (
      !ANY_URL.test(name) ||
      (options?.kind === 'object' && options.properties.has('host_whitelist'))
    );
  });
}
