import { entryPointOf } from '../../../lib/libraries/aspects/entry-points';
import { defineRule, ts } from '../../../lib/rule-api';
import type { Codebase, Expr, Location, TS, VisitorContext } from '../../../lib/rule-api';
import { dependsOnStage } from '../../support/stages';
import { lastNameOf, unwrap } from '../../support/syntax';
import { exitsOf } from './exits';
import type { Exit } from './exits';

interface Trace {
  written: string;
  at: Location;
  owner?: ReturnType<VisitorContext['ownerOf']>;
  exits: Exit[];
}

const ERROR_NAME = /^(?:e|ex|exc|err|error|exception|cause|reason)$|(?:Err|Error|Exception)$/;

export const noExposedStackTrace = defineRule<Trace[]>({
  meta: {
    id: 'security/no-exposed-stack-trace',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    description: "An error's stack trace is sent to the client.",
    help: 'Log the stack, and answer with a plain message and an id to find the log entry by.',
  },
  createState: () => [],
  compilerVisitors: {
    PropertyAccessExpression(node, context) {
      if (node.name.text !== 'stack' || !isError(node.expression, context)) return;
      const exits = dependsOnStage(node, context) ? [] : exitsOf(node, context);
      if (exits.length === 0) return;
      const written = `${lastNameOf(node.expression)}.stack`;
      context.state.push({
        written,
        exits,
        at: context.locate(node),
        owner: context.ownerOf(node),
      });
    },
  },
  judge({ states, codebase, report }) {
    for (const trace of states.flat()) {
      const fact = trace.exits.map((exit) => describe(exit, trace, codebase)).find(Boolean);
      if (!fact) continue;
      report(
        trace.at,
        `${trace.written} ${fact} the server's file paths, libraries and call order.`,
      );
    }
  },
});

function isError(expression: TS.Node, context: VisitorContext<Trace[]>): boolean {
  const local = context.localDeclarationOf(unwrap(expression));
  if (local && ts.isCatchClause(local.parent)) return true;
  const type = local && (ts.isParameter(local) || ts.isVariableDeclaration(local)) && local.type;
  return (
    (!!type && ERROR_NAME.test(type.getText())) || ERROR_NAME.test(lastNameOf(expression) ?? '')
  );
}

function describe(exit: Exit, { owner }: Trace, codebase: Codebase): string | undefined {
  if (exit.kind === 'response') return 'is written to the response, which shows the client';
  if (exit.kind === 'exception') {
    const isSent = isClientException(exit.class, codebase);
    return isSent ? "is put in an exception's response, which shows the client" : undefined;
  }
  const declaration = codebase.classById(owner?.class);
  const method = declaration?.findMethod(owner?.member ?? '');
  if (entryPointOf(method, 'http', 'graphql', 'websocket'))
    return `is returned by ${declaration?.name}.${method?.name}(), which shows the client`;
  const isInRequestPath = declaration?.decorator(
    '@nestjs/common',
    'Injectable',
    'Controller',
    'Catch',
  );
  if (exit.isForLogs || !(isInRequestPath || exit.isAnswer)) return undefined;
  const source = declaration ? `${declaration.name}.${owner?.member}()` : 'this function';
  return `is returned by ${source}, so a route that passes the result on shows the client`;
}

function isClientException(expression: Expr, codebase: Codebase): boolean {
  const value = codebase.evaluate(expression);
  const base = value.kind === 'class' ? value.class.foreignBase : value;
  if (base?.kind !== 'library' || !/^@nestjs\/(?:common|websockets)$/.test(base.package))
    return false;
  // A constructor of the project's own may keep its arguments out of the response.
  return value.kind !== 'class' || value.class.lineage.every((own) => !own.constructorParameters);
}
