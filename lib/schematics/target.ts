import * as path from 'node:path';
import { chooseProject } from '../engine/background/choose-project';
import { requestFor } from '../engine/background/request';
import type { ScanOptions } from '../engine/scan-options';
import type { NestOptions } from './devkit';

/** The project that the Nest CLI was pointed at. */
export function targetOf({ sourceRoot = 'src' }: NestOptions): ScanOptions {
  return chooseProject(requestFor({}, [path.resolve(sourceRoot)]));
}
