import { defineRule, folderOf, ts } from '../../../lib/rule-api';
import type { Location } from '../../../lib/rule-api';
import { lastNameOf } from '../../support/syntax';

interface Leak {
  name: string;
  at: Location;
}

const INTERNAL_FILE =
  /\.(?:repository|entity|schema|guard|interceptor|pipe|filter|strategy)(?:\.[jt]s)?$/;
const INTERNAL_NAME = /(?:Repository|Entity|Schema)$/;

export const noBarrelExportInternals = defineRule<Leak[]>({
  meta: {
    id: 'architecture/no-barrel-export-internals',
    category: 'architecture',
    severity: 'info',
    impact: 'convention',
    description: "A module's index.ts re-exports its repositories, entities or enhancers.",
    help: 'Export only the module, its services and their DTOs.',
  },
  createState: () => [],
  compilerVisitors: {
    ExportDeclaration(node, context) {
      if (!context.filePath.endsWith('/index.ts') || node.isTypeOnly) return;
      const specifier = lastNameOf(node.moduleSpecifier) ?? '';
      if (INTERNAL_FILE.test(specifier)) {
        context.state.push({ name: `'${specifier}'`, at: context.locate(node) });
        return;
      }
      const elements =
        node.exportClause && ts.isNamedExports(node.exportClause) ? node.exportClause.elements : [];
      for (const element of elements) {
        const { text: name } = element.propertyName ?? element.name;
        if (INTERNAL_NAME.test(name) && !element.isTypeOnly)
          context.state.push({ name, at: context.locate(element) });
      }
    },
  },
  judge({ states, codebase, report }) {
    for (const { name, at } of states.flat()) {
      const module = codebase.moduleIn(folderOf(at.file));
      if (!module) continue;
      report(at, {
        subject: name,
        message: `The index.ts of ${module.name} re-exports ${name}, which invites other modules to depend on its internals.`,
        help: `Remove this export, and offer what others need through a service of ${module.name}.`,
      });
    }
  },
});
