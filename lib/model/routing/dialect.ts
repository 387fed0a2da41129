import type { AppModel } from '../app-model';
import { readExpress4Path } from './express4';
import { readExpress5Path } from './express5';
import { readFastifyPath } from './fastify';
import type { Reading } from './pattern';

/** One way an app may be routed. `major` is 10, 11 or 12: the nearest whose behaviour is known. */
export interface Dialect {
  readonly adapter: 'express' | 'fastify';
  readonly major: number;
  readonly bySpecificity: boolean;
}

export function nearestMajor(major: number): number {
  return Math.min(12, Math.max(10, major));
}

/** Every dialect that fits what is known of the app, the likeliest first. */
export function dialectsOf({
  settings,
  nestMajor,
}: Pick<AppModel, 'settings' | 'nestMajor'>): Dialect[] {
  const sorts = settings.routeResolution === 'specificity';
  const otherAdapter = settings.adapter === 'express' ? 'fastify' : 'express';
  const adapters: Dialect['adapter'][] = [settings.adapter];
  if (settings.unknown.includes('adapter')) adapters.push(otherAdapter);
  const possibleMajors = sorts ? [12] : [11, 12, 10];
  const majors = nestMajor === undefined ? possibleMajors : [nearestMajor(nestMajor)];
  const strategies = settings.unknown.includes('routeResolution') ? [sorts, !sorts] : [sorts];
  return adapters.flatMap((adapter) =>
    majors.flatMap((major) =>
      (adapter === 'express' && major === 12 ? strategies : [false]).map((bySpecificity) => ({
        adapter,
        major,
        bySpecificity,
      })),
    ),
  );
}

export function readPath(path: string, { adapter, major }: Dialect): Reading {
  if (adapter === 'fastify') return readFastifyPath(path);
  return major === 10 ? readExpress4Path(path) : readExpress5Path(path, major);
}
