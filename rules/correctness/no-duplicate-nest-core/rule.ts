import { defineRule } from '../../../lib/rule-api';
import { findText } from '../../support/source-text';

export const noDuplicateNestCore = defineRule({
  meta: {
    id: 'correctness/no-duplicate-nest-core',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: 'The app would load two copies of @nestjs/core.',
    help: "Run your package manager's dedupe, and have libraries list @nestjs/core as a peer dependency.",
  },
  judge({ environment: { coreCopies, manifestFile, root }, readText, report }) {
    const [own, ...others] = coreCopies;
    if (!manifestFile || !own || others.length === 0) return;
    const places = others.map(
      ({ directory, version }) => `${version} in ${directory.replace(`${root}/`, '')}`,
    );
    report(findText(readText, manifestFile, '"@nestjs/core"'), {
      subject: '@nestjs/core',
      message: `Beside the app's @nestjs/core ${own.version} there is ${places.join(' and ')}. A library that loads it gets other ModuleRef and Reflector classes, which Nest cannot inject.`,
    });
  },
});
