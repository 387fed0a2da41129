import type { ProjectInfo } from '../../model/report';
import type { Analysis } from '../run/run-project';

const ORMS = {
  prisma: ['@prisma/client', 'prisma'],
  typeorm: ['typeorm', '@nestjs/typeorm'],
  'mikro-orm': ['@mikro-orm/core', '@mikro-orm/nestjs'],
  sequelize: ['sequelize', '@nestjs/sequelize'],
  mongoose: ['mongoose', '@nestjs/mongoose'],
  drizzle: ['drizzle-orm'],
};

const FRAMEWORKS = ['express', 'fastify'] as const;

export function projectInfoOf(
  name: string,
  root: string,
  analyses: readonly Analysis[],
): ProjectInfo {
  const environments = analyses.map(({ project }) => project.environment);
  const rangeOf = (dependency: string): string | undefined =>
    environments.map(({ dependencies }) => dependencies[dependency]).find(Boolean);
  const declared = FRAMEWORKS.filter((framework) => rangeOf(`@nestjs/platform-${framework}`));
  const adapter = analyses
    .flatMap(({ apps }) => apps)
    .find(({ kind, settings }) => kind === 'http' && !settings.unknown.includes('adapter'))
    ?.settings.adapter;
  // `catalog:` and `workspace:*` name no version.
  const version =
    /\d[^\s|]*/.exec(rangeOf('@nestjs/core') ?? rangeOf('@nestjs/common') ?? '')?.[0] ??
    environments
      .map(({ nestPackages }) => nestPackages['@nestjs/core'])
      .find((core) => core?.installed)?.version;
  return {
    name,
    root,
    nestVersion: version ?? null,
    orm: Object.entries(ORMS).find(([, packages]) => packages.some(rangeOf))?.[0] ?? null,
    framework: (declared.length === 1 ? declared[0] : (adapter ?? declared[0])) ?? null,
    fileCount: analyses.reduce((sum, { project }) => sum + project.files.length, 0),
    moduleCount: analyses.reduce((sum, { moduleCount }) => sum + moduleCount, 0),
  };
}
