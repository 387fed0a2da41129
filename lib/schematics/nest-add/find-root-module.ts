import * as path from 'node:path';
import { scan } from '../../engine/session';
import { NestjsDoctorError } from '../../model/errors';
import type { NestOptions } from '../devkit';
import { targetOf } from '../target';
import { PACKAGE } from './cli-config';

interface RootModule {
  /** Relative to the working directory. */
  readonly file: string;
  readonly className: string;
  /** Some module of the app imports DoctorModule. */
  readonly isSetUp: boolean;
}

/** The module that the entry file boots, or else the one that `nest new` makes. */
export async function findRootModule(options: NestOptions): Promise<RootModule> {
  const { apps } = await scan({ ...targetOf(options), cache: false }).catch((error: unknown) => {
    if (error instanceof NestjsDoctorError) return { apps: [] };
    throw error;
  });
  const app = apps.find(({ kind }) => kind === 'http') ?? apps.find(({ root }) => root);
  const root = app?.modules.find(({ id }) => id === app.root);
  const declaration = root && app?.classes[root.class];
  const isSetUp = app?.modules.some((module) => module.package === PACKAGE) ?? false;
  return declaration?.at
    ? { file: path.relative('.', declaration.at.file), className: declaration.name, isSetUp }
    : {
        file: path.join(options.sourceRoot ?? 'src', 'app.module.ts'),
        className: 'AppModule',
        isSetUp,
      };
}
