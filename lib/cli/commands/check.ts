import type { Command } from '../command';
import { diagnose } from '../scanner';
import { deliver } from '../verdict';

export const run: Command = async (options) => deliver(await diagnose(options), options);
