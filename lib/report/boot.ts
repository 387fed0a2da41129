import type { BootStep } from '../model/boot';
import { printable } from './text';

export function stepTitle({ name, phase }: Pick<BootStep, 'name' | 'phase'>): string {
  const isHook = phase !== 'constructor' && phase !== 'factory';
  return printable(isHook ? `${name}.${phase}()` : `The ${phase} of ${name}`);
}

export function duration(ms: number): string {
  return ms < 999.5 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
