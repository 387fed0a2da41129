import { defineRule, folderOf, groupBy, isInside, ts } from '../../../lib/rule-api';
import type { Location, SourceClass, TS } from '../../../lib/rule-api';
import { lastNameOf } from '../../support/syntax';

interface Import {
  specifier: string;
  at: Location;
}

const INTERNAL = /\/(repositories|entities|guards|interceptors|pipes|strategies)\//;
/** DTOs are a module's contract, and a mapper has to name both sides. */
const SHARED = /\/(?:dtos?|mappers?)\/|[.-](?:dto|mapper)(?:\.[cm]?[jt]s)?$/;

export const requireModuleBoundaries = defineRule<Import[]>({
  meta: {
    id: 'architecture/require-module-boundaries',
    category: 'architecture',
    severity: 'info',
    impact: 'convention',
    tags: ['module-graph'],
    description: 'A file imports from the internal folders of another module.',
    help: 'Use what the other module exports, or move the shared file out of it.',
  },
  createState: () => [],
  compilerVisitors: {
    ImportDeclaration(node, context) {
      const specifier = lastNameOf(node.moduleSpecifier) ?? '';
      if (specifier.startsWith('../') && INTERNAL.test(specifier) && !isTypeOnly(node))
        context.state.push({ specifier, at: context.locate(node) });
    },
  },
  judge({ states, apps, codebase, report }) {
    const classesIn = groupBy(codebase.classes, ({ file }) => file);
    const isEntityFile = (file: string): boolean =>
      classesIn.get(file)?.some(hasEntityDecorator) ?? false;
    const usage = codebase.usageIn(apps);

    for (const { specifier, at } of states.flat()) {
      const target =
        codebase.resolveImport(specifier, at.file) ?? writtenTargetOf(specifier, at.file);
      let folder = folderOf(target);
      while (folder !== '' && !codebase.moduleIn(folder) && folder.includes('/'))
        folder = folderOf(folder);
      const owner = codebase.moduleIn(folder);
      const internal = INTERNAL.exec(target.slice(folder.length))?.[1];
      if (!owner || !internal || isInside(folder, at.file)) continue;
      if (SHARED.test(target.slice(folder.length)) || /mapper\.[cm]?ts$/i.test(at.file)) continue;
      // A relation has to name the other entity's class.
      if (isEntityFile(at.file) && isEntityFile(target)) continue;
      if (classesIn.get(target)?.some(({ id }) => usage.isExported(id))) continue;
      report(at, {
        subject: specifier,
        message: `This import reaches into the ${internal} folder of ${owner.name}, so a change inside that module can break this file.`,
        help: `Use what ${owner.name} exports, or move the file to a shared folder.`,
      });
    }
  },
});

function isTypeOnly({ importClause: clause }: TS.ImportDeclaration): boolean {
  if (!clause || clause.isTypeOnly) return !!clause;
  const { name, namedBindings: names } = clause;
  return (
    !name && !!names && ts.isNamedImports(names) && names.elements.every((one) => one.isTypeOnly)
  );
}

function hasEntityDecorator(declaration: SourceClass): boolean {
  return declaration.decorators.some(({ name }) =>
    /^(?:Entity|ChildEntity|Schema|Table)$/.test(name),
  );
}

function writtenTargetOf(specifier: string, from: string): string {
  return specifier
    .split('/')
    .reduce((path, part) => (part === '..' ? folderOf(path) : `${path}/${part}`), folderOf(from));
}
