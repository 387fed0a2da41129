import type { AppModel } from '../model/app-model';
import type { ContainerFailure } from '../model/unseen';

/** The child's one argument, as JSON. */
export interface LoadRequest {
  readonly directory: string;
  /** The project's own folder: `directory`, or one of its monorepo's. */
  readonly projectRoot: string;
  readonly packageRoot: string;
  readonly envFile?: string;
}

export type LoadResult = { readonly model: AppModel } | ContainerFailure;

/** The app may send messages of its own, so the answer goes under this key. */
export const RESULT_KEY = 'nestjs-doctor-module:result';
