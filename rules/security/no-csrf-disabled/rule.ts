import { booleanOf, defineRule } from '../../../lib/rule-api';
import type { Expr, Location, VisitorContext } from '../../../lib/rule-api';
import { onSettings, valueOf } from '../../support/settings';
import { dependsOnStage } from '../../support/stages';

type Settings = { name: string; value: Expr; at: Location }[];

export const noCsrfDisabled = defineRule<Settings>({
  meta: {
    id: 'security/no-csrf-disabled',
    category: 'security',
    severity: 'error',
    impact: 'risk',
    description: 'Protection against cross-site request forgery is switched off.',
    help: 'Set it to true. If no cookie authenticates a request, say so in an ignore comment.',
  },
  createState: () => [],
  compilerVisitors: onSettings(
    ['csrf', 'csrfProtection', 'csrfPrevention'],
    (setting, name, context: VisitorContext<Settings>) => {
      if (dependsOnStage(setting, context)) return;
      const value = context.describe(valueOf(setting));
      context.state.push({ name, value, at: context.locate(setting) });
    },
  ),
  judge({ states, codebase, report }) {
    for (const { name, value, at } of states.flat()) {
      if (booleanOf(codebase.evaluate(value)) !== false) continue;
      report(at, {
        message: `${name} is false, so if cookies authenticate requests, another site can send them in a signed-in user's name.`,
        // Apollo's must be off for multipart uploads, whose apps often rely on SameSite cookies.
        severity: name === 'csrfPrevention' ? 'warning' : undefined,
        subject: name,
      });
    }
  },
});
