import { defineRule } from '../../../lib/rule-api';
import { findText } from '../../support/source-text';

/** Released together, and built on each other's internals. */
const IN_STEP =
  /^@nestjs\/(common|platform-(express|fastify|socket\.io|ws)|microservices|websockets)$/;

export const noMixedNestVersions = defineRule({
  meta: {
    id: 'correctness/no-mixed-nest-versions',
    category: 'correctness',
    severity: 'error',
    impact: 'risk',
    scope: 'project',
    description: "Nest's own packages are on different major versions.",
    help: 'Put @nestjs/core, @nestjs/common and the platform package on one major version.',
  },
  judge({ environment: { nestPackages, manifestFile }, readText, report }) {
    const core = nestPackages['@nestjs/core'];
    if (!manifestFile || core?.major === undefined) return;
    for (const [name, { major, version, installed }] of Object.entries(nestPackages)) {
      if (!IN_STEP.test(name) || major === undefined || major === core.major) continue;
      report(findText(readText, manifestFile, `"${name}"`), {
        subject: name,
        message: `${name} is ${installed ? 'installed' : 'declared'} at ${version} but @nestjs/core at ${core.version}, and they are made to work together only within one major version.`,
        help: `Install ${name}@${core.major}, or move all of Nest's packages to ${major}.`,
      });
    }
  },
});
