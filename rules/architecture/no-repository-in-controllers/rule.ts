import { defineRule, isRepositoryName, ts } from '../../../lib/rule-api';
import type { Location } from '../../../lib/rule-api';
import { lastNameOf } from '../../support/syntax';

interface Import {
  name: string;
  at: Location;
}

export const noRepositoryInControllers = defineRule<Import[]>({
  meta: {
    id: 'architecture/no-repository-in-controllers',
    category: 'architecture',
    severity: 'error',
    impact: 'convention',
    description: 'A controller uses a repository itself.',
    help: 'Put the data access in a service, and inject that.',
  },
  createState: () => [],
  compilerVisitors: {
    ImportDeclaration(node, context) {
      const bindings = node.importClause?.namedBindings;
      if (
        !bindings ||
        !ts.isNamedImports(bindings) ||
        !lastNameOf(node.moduleSpecifier)?.includes('/repositories')
      )
        return;
      const name = bindings.elements
        .map((element) => (element.propertyName ?? element.name).text)
        .find(isRepositoryName);
      if (name) context.state.push({ name, at: context.locate(node) });
    },
  },
  judge({ states, codebase, report }) {
    const imports = states.flat();
    for (const controller of codebase.classes.filter((one) => one.isController)) {
      const { name: subject, file } = controller;
      const injected = controller.injections.filter((one) => one.holdsRepository);
      for (const { name, nameAt, writtenType } of injected) {
        report(nameAt, {
          subject,
          message: `${subject} injects ${writtenType?.text ?? name}, so its handlers reach the database past the rules that services enforce.`,
          help: `Move the calls on \`${name}\` into a service, and inject that instead.`,
        });
      }
      // The import of an injected repository is the same fault, and another class may be its user.
      const imported = injected.length === 0 ? imports.filter(({ at }) => at.file === file) : [];
      if (
        imported.length === 0 ||
        codebase.classes.some((other) => other.file === file && !other.isController)
      )
        continue;
      for (const { name, at } of imported) {
        report(at, {
          subject,
          message: `${subject} imports ${name}, which ties it to the data layer.`,
        });
      }
    }
  },
});
