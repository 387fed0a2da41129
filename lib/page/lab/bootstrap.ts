import { tsMorph } from '../../static/compiler';
import type { LabSources } from '../protocol';
import { SNIPPET_FILE } from './messages';

export const BOOTSTRAP_FILE = 'src/main.ts';

const LISTS = {
  imports: ['Module'],
  controllers: ['Controller'],
  providers: ['Injectable', 'Resolver', 'WebSocketGateway'],
};

/** The snippet and an entry file that starts its classes. Nothing if it has an entry or no such class. */
export function withBootstrap(snippet: string): LabSources | undefined {
  const { Project, SyntaxKind } = tsMorph();
  const file = new Project({ useInMemoryFileSystem: true }).createSourceFile(SNIPPET_FILE, snippet);
  const calls = file.getDescendantsOfKind(SyntaxKind.CallExpression);
  if (calls.some((call) => /\bNestFactory\.create/.test(call.getExpression().getText())))
    return undefined;

  const classes = file.getClasses();
  const listed = new Set(
    classes
      .flatMap(
        (one) => one.getDecorator('Module')?.getDescendantsOfKind(SyntaxKind.Identifier) ?? [],
      )
      .map((name) => name.getText()),
  );
  const lists = Object.entries(LISTS).map(([list, decorators]) => ({
    list,
    names: classes
      .filter((one) => decorators.some((name) => one.getDecorator(name)))
      .flatMap((one) => one.getName() ?? [])
      // Modules that import each other are all listed, and still need a way in.
      .filter((name) => list === 'imports' || !listed.has(name)),
  }));
  const started = lists.flatMap(({ names }) => names);
  if (started.length === 0) return undefined;

  const unexported = started.filter((name) => !file.getClass(name)?.isNamedExport());
  return {
    [SNIPPET_FILE]: unexported.length > 0 ? `${snippet}\n\nexport { ${unexported} };\n` : snippet,
    [BOOTSTRAP_FILE]: `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ${started} } from './snippet';

@Module({ ${lists.map(({ list, names }) => `${list}: [${names}]`).join(', ')} })
class LabRootModule {}

async function bootstrap() {
  const app = await NestFactory.create(LabRootModule);
  await app.listen(3000);
}
void bootstrap();
`,
  };
}
