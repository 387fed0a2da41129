import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, ts } from '../../../lib/rule-api';
import type { ClassId, Expr, Location, SourceClass, TS, Value } from '../../../lib/rule-api';
import { lastNameOf, operatorOf, originalNameOf, outermostValueOf } from '../../support/syntax';

interface Read {
  env: Expr;
  variable: string;
  owner: ClassId;
  at: Location;
}

/** Tools set these, so they are no part of an app's configuration. */
const SET_BY_TOOLS = /^(?:CI|JEST_WORKER_ID|VITEST|npm_\w+)$/;

export const noExposedEnvVars = defineRule<Read[]>({
  meta: {
    id: 'security/no-exposed-env-vars',
    category: 'security',
    severity: 'warning',
    impact: 'convention',
    description: 'A service or controller reads process.env itself.',
    help: 'Inject ConfigService and read the value with getOrThrow().',
  },
  createState: () => [],
  compilerVisitors: {
    Identifier(node, context) {
      if (!/env/i.test(node.text) || (node.text !== 'env' && originalNameOf(node) !== 'env'))
        return;
      const { parent } = node;
      const env = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
      const owner = context.ownerOf(node)?.class;
      if (!owner || !canInject(node)) return;
      for (const [read, variable] of readsOf(env)) {
        context.state.push({
          env: context.describe(env),
          variable,
          owner,
          at: context.locate(read),
        });
      }
    },
  },
  judge({ states, codebase, report }) {
    for (const { env, variable, owner, at } of states.flat()) {
      if (SET_BY_TOOLS.test(variable)) continue;
      const declaration = codebase.classById(owner);
      if (!declaration?.decorator(COMMON, 'Injectable', 'Controller')) continue;
      if (isConfiguration(declaration) || !isProcessEnv(codebase.evaluate(env))) continue;
      report(at, {
        message: `${declaration.name} reads process.env.${variable} itself, so a missing or malformed value is not caught where the app's configuration is checked.`,
        help: `Inject ConfigService into ${declaration.name} and call getOrThrow('${variable}').`,
        subject: declaration.name,
      });
    }
  },
});

/** Decorators and static members run before there is anything to inject. */
function canInject(node: TS.Node): boolean {
  const place = ts.findAncestor(
    node,
    (outer) => ts.isDecorator(outer) || ts.isClassLike(outer.parent),
  );
  if (!place || !ts.isClassElement(place) || ts.isClassStaticBlockDeclaration(place)) return false;
  return !(ts.getCombinedModifierFlags(place) & ts.ModifierFlags.Static);
}

function readsOf(env: TS.Node): [TS.Node, string][] {
  const { parent } = outermostValueOf(env);
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    return parent.name.elements
      .filter((element) => !element.dotDotDotToken)
      .map((element) => [element, lastNameOf(element.propertyName ?? element.name) ?? '']);
  }
  const variable =
    (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
    parent.pos === outermostValueOf(env).pos &&
    lastNameOf(parent);
  const use = parent.parent;
  const isWritten =
    ts.isDeleteExpression(use) ||
    (ts.isBinaryExpression(use) && use.left === parent && operatorOf(use) === '=');
  return variable && !isWritten ? [[parent, variable]] : [];
}

function isProcessEnv(value: Value): boolean {
  if (value.kind !== 'library') return false;
  const path = [value.package, ...value.path].filter(
    (part) => !/^(?:|default|globalThis)$/.test(part),
  );
  return path.join('.') === 'process.env';
}

/** The class is the app's configuration layer, where reading the environment belongs. */
function isConfiguration({ name, implements: interfaces }: SourceClass): boolean {
  return (
    /(?:Config|Configuration|Env|Environment|Settings)(?:Service|Provider|Factory)?$/.test(name) ||
    interfaces.some((type) => type.kind === 'library' && type.name.endsWith('Factory'))
  );
}
