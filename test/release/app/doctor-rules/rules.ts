import {
  booleanOf,
  defineRule,
  libraryNameOf,
  propertyOf,
  stringOf,
  ts,
  type Expr,
  type Location,
  type ProjectRule,
  type Rule,
  type RuleMeta,
} from 'nestjs-doctor-module/rules';
import * as v from 'valibot';

const meta = (id: string): RuleMeta => ({
  id,
  category: 'correctness',
  severity: 'info',
  description: `Shows ${id}.`,
  help: 'Read it.',
  tags: ['shop'],
});

export const noConsole = defineRule({
  meta: meta('no-console'),
  visitors: {
    CallExpression(call, { report, ownerOf }) {
      const callee = call.getExpression().getText();
      if (callee.startsWith('console.')) report(call, `${callee} in ${ownerOf(call)?.member}`);
    },
  },
});

export const knownEnv = defineRule({
  meta: { ...meta('known-env'), scope: 'project' },
  options: v.object({ known: v.optional(v.array(v.string()), []) }),
  createState: () => ({ reads: [] as { name: string; at: Location }[] }),
  compilerVisitors: {
    PropertyAccessExpression(node, { state, locate }) {
      if (ts.isIdentifier(node.name) && node.expression.getText() === 'process.env') {
        state.reads.push({ name: node.name.text, at: locate(node) });
      }
    },
  },
  judge({ states, options, environment, readText, report }) {
    const { name: app } = JSON.parse(readText(`${environment.root}/package.json`) ?? '{}');
    for (const { name, at } of states.flatMap(({ reads }) => reads)) {
      if (!options.known.includes(name)) report(at, `${app} does not know ${name}`);
    }
  },
});

export const declarations = defineRule({
  meta: { ...meta('declarations'), scope: 'project' },
  createState: () => ({ made: [] as Expr[] }),
  compilerVisitors: {
    NewExpression: (node, { state, describe }) => void state.made.push(describe(node)),
  },
  judge({ codebase, schema, states, apps, files, report }) {
    const order = codebase.classById(schema.entities.find(({ name }) => name === 'Order')?.class)!;
    const state = order.findProperty('state')!;
    const options = state.decorator('typeorm', 'Column')?.args[0]?.value;
    const made = codebase.typeOf(states.flatMap((one) => one.made)[0]!);
    const facts = [
      stringOf(propertyOf(options, 'default')),
      booleanOf(propertyOf(options, 'default')),
      libraryNameOf(options),
      state.type.kind,
      made.kind === 'class' && made.class.methods.map(({ name }) => name).join('+'),
      codebase.subclassesOf(order).length,
      apps.length,
      files.length,
    ];
    report(state.at, { message: JSON.stringify(facts), subject: 'Order.state' });
  },
});

export const routes = defineRule({
  meta: { ...meta('routes'), scope: 'project' },
  checkApp({ app, report }) {
    const route = app.routing.match({ method: 'GET', url: '/orders/latest' })!;
    const handler = app.handler(route.handler);
    const controller = app.wiring
      .providersOf(handler.module)
      .find(({ id }) => id === handler.provider)!;
    const dependency = app.wiring.dependencyOf(controller, controller.injections[0]!);
    const facts = [
      route.path,
      app.module(handler.module).name,
      app.classOf(handler)?.name,
      dependency.status === 'found' && dependency.provider.name,
      app.wiring.scopeOf(controller).scope,
      app.enhancersOf(handler, 'guard').length,
    ];
    report(route, JSON.stringify(facts));
  },
});

export const fileCheck: Rule = {
  meta: meta('file-check'),
  check({ sourceFile, filePath, diProviders, guards, report }) {
    for (const declaration of sourceFile.getClasses()) {
      if (!diProviders.has(declaration.getName()!)) continue;
      const message = `${declaration.getName()}, guarded: ${guards.globallyRegistered}`;
      report({ filePath, message, line: declaration.getStartLineNumber(), column: 1 });
    }
  },
};

export const projectCheck: ProjectRule = {
  meta: { ...meta('project-check'), scope: 'project' },
  check({ providers, moduleGraph, report }) {
    for (const { name, filePath, publicMethodCount } of providers.values()) {
      const module = moduleGraph.providerToModule.get(name);
      report({ filePath, line: 1, message: `${module?.name}: ${name}, ${publicMethodCount}` });
    }
  },
};
