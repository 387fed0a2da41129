import { EXIT } from '../command';
import type { Command } from '../command';
import { ownVersion } from '../own-package';
import { print } from '../terminal';

export const run: Command = () => {
  print(ownVersion());
  return EXIT.passed;
};
