import { uniqueBy } from '../../model/collections';
import type { Outline, VariableOutline } from '../../model/outline';
import type { Difference } from './difference';
import { pairUp } from './pairs';

export function compareVariables(before: Outline, after: Outline): Difference[] {
  const once = ({ variables }: Outline): VariableOutline[] =>
    uniqueBy(variables, ({ name }) => name);
  const { pairs, added, removed } = pairUp(once(before), once(after), ({ name }) => name);
  const say = (variable: VariableOutline, change: string, uncertain = false): Difference => {
    const { name, at, missingFrom } = variable;
    const doubt = uncertain && 'unless by a name that is computed';
    const parts = [change, doubt, missingFrom && `not in ${missingFrom}`];
    return {
      kind: 'variable',
      subject: name,
      at,
      description: parts.filter(Boolean).join(', '),
      uncertain,
    };
  };
  const moreComputed = after.computedReads.length - before.computedReads.length;
  return [
    ...added.map((one) =>
      say(one, one.isRequired ? 'a new, required variable' : 'a new variable', moreComputed < 0),
    ),
    ...pairs.flatMap(([was, now]) =>
      now.isRequired && !was.isRequired ? say(now, 'a variable that is now required') : [],
    ),
    ...removed.map(({ name, isRequired }) =>
      say({ name, isRequired }, 'a variable that is no longer read', moreComputed > 0),
    ),
  ];
}
