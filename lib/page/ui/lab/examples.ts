export const EXAMPLES = {
  visitor: {
    title: 'Visit syntax',
    code: `import { defineRule } from 'nestjs-doctor-module/rules';

export const noEnvInClasses = defineRule({
  meta: {
    id: 'no-env-in-classes',
    category: 'architecture',
    severity: 'warning',
    description: 'Classes get their settings by injection.',
    help: 'Inject ConfigService and read the setting from it.',
  },
  // Each key is a syntax kind, and each node is ts-morph's.
  visitors: {
    PropertyAccessExpression(node, context) {
      if (node.getText() === 'process.env' && context.ownerOf(node)) {
        context.report(node, 'A class reads process.env, so a test cannot replace the setting.');
      }
    },
  },
});
`,
  },
  app: {
    title: 'Check the app model',
    code: `import { defineRule } from 'nestjs-doctor-module/rules';

export const guardWrites = defineRule({
  meta: {
    id: 'guard-writes',
    category: 'security',
    severity: 'warning',
    description: 'Every route that changes data has a guard.',
    help: 'Add @UseGuards() to the handler or its controller.',
  },
  checkApp({ app, report }) {
    for (const route of app.model.routes) {
      const handler = app.handler(route.handler);
      if (route.method === 'GET' || !app.knowsEnhancersOf(handler, 'guard')) continue;
      if (app.enhancersOf(handler, 'guard').length === 0) {
        report(route, \`\${route.name} has no guard, so anyone can call it.\`);
      }
    }
  },
});
`,
  },
  file: {
    title: 'Check a whole file',
    code: `export const fewDependencies = {
  meta: {
    id: 'few-dependencies',
    category: 'architecture',
    severity: 'info',
    description: 'A class injects at most two others.',
    help: 'Split the class by what it uses.',
  },
  check({ sourceFile, filePath, report }) {
    for (const declaration of sourceFile.getClasses()) {
      const injected = declaration.getConstructors()[0]?.getParameters() ?? [];
      if (injected.length <= 2) continue;
      report({
        filePath,
        message: \`\${declaration.getName()} injects \${injected.length} dependencies.\`,
        help: this.meta.help,
        line: declaration.getStartLineNumber(),
        column: 1,
      });
    }
  },
};
`,
  },
};

export const EXAMPLE_SNIPPET = `import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

@Controller('mail')
export class MailController {
  constructor(users: Users, queue: Queue, clock: Clock) {}

  @Post()
  send() {
    return process.env.MAIL_HOST;
  }
}

@Module({ controllers: [MailController] })
export class MailModule {}

async function bootstrap() {
  const app = await NestFactory.create(MailModule);
  await app.listen(3000);
}
void bootstrap();
`;
