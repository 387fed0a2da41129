import { ORMS } from '../../libraries/aspects/orm';
import type { ProjectInfo } from '../../model/report';
import type { Analysis } from '../run/run-project';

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
  const version =
    environments
      .flatMap(({ nestPackages }) => [nestPackages['@nestjs/core'], nestPackages['@nestjs/common']])
      .find((nest) => nest?.installed)?.version ??
    /\d[^\s|]*/.exec(rangeOf('@nestjs/core') ?? rangeOf('@nestjs/common') ?? '')?.[0];
  return {
    name,
    root,
    nestVersion: version ?? null,
    orm: ORMS.find(({ dependencies }) => dependencies.some(rangeOf))?.name ?? null,
    framework: (declared.length === 1 ? declared[0] : (adapter ?? declared[0])) ?? null,
    fileCount: analyses.reduce((sum, { project }) => sum + project.files.length, 0),
    moduleCount: analyses.reduce((sum, { moduleCount }) => sum + moduleCount, 0),
  };
}
