import type { CompilerSettings } from '../../static/project/types';
import { PACKAGE } from './cli-config';

export type ModuleSystem = CompilerSettings['moduleSystem'];

export const LOADER = 'doctorIfInstalled';

/**
 * A function that gives the module where the package is installed. It uses `require` in ES modules
 * too: a top-level `await` would keep the app from being loaded synchronously.
 */
export function loaderLines(moduleSystem: ModuleSystem): string[] {
  return [
    '// The doctor is a dev dependency, so the app must also boot without it.',
    `function ${LOADER}() {`,
    '  try {',
    ...(moduleSystem === 'esm' ? ['    const require = createRequire(import.meta.url);'] : []),
    '    const { DoctorModule } =',
    ...(moduleSystem === 'esm'
      ? []
      : ['      // eslint-disable-next-line @typescript-eslint/no-require-imports']),
    `      require('${PACKAGE}') as typeof import('${PACKAGE}');`,
    '    return [DoctorModule.forRoot()];',
    '  } catch (error) {',
    "    if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') return [];",
    '    throw error;',
    '  }',
    '}',
  ];
}
