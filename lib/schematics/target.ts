import * as path from 'node:path';
import { chooseProject } from '../workers/choose-project';
import { requestFor } from '../workers/request';
import type { ScanOptions } from '../engine/config/options';
import type { NestOptions } from './devkit';

/** The project that the Nest CLI was pointed at. */
export function targetOf({ sourceRoot = 'src' }: NestOptions): ScanOptions {
  return chooseProject(requestFor({}, [path.resolve(sourceRoot)]));
}
