import { explainRule } from '../../engine/rule/catalog';
import { EXIT } from '../command';
import type { Command } from '../command';
import { print } from '../terminal';

export const run: Command = ({ flags }) => {
  print(explainRule(flags.explain ?? '').trimEnd());
  return EXIT.passed;
};
