import { accessIn, defineRule, groupBy, uniqueBy, wordsOf } from '../../../lib/rule-api';
import {
  isAuthenticatedOtherwise,
  isMarkedPublic,
  isMeantToBeOpen,
  openRouteCause,
} from '../../support/open-routes';
import { listOf } from '../../support/words';

const WRITES = /^(?:POST|PUT|PATCH|DELETE|Mutation) /;
/** What a visitor does before having an account. */
const VISITORS =
  /\b(?:log ?in|sign ?(?:in|up)|register|forgot|reset|verify|confirm|refresh|subscribe|unsubscribe)\b/;
/** What any user may do to their own account. */
const OWN = /\b(?:me|my|self|own|profile|account|password|leave|log ?out)\b/;
const MIN_SIBLINGS = 2;

export const noUnprotectedSibling = defineRule({
  meta: {
    id: 'security/no-unprotected-sibling',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    grave: true,
    description: 'A route that writes lacks the protection that all its siblings have.',
    help: 'Give it the guards and roles of its siblings, or mark it with a @Public() decorator.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const accessOf = accessIn(app, context);
    const entries = uniqueBy(
      codebase.entryPointsOf(app),
      (one) => `${one.class}.${one.method}`,
    ).flatMap((entry) => {
      const access = accessOf(entry);
      return access && (entry.kind === 'http' || entry.kind === 'graphql')
        ? { ...entry, access }
        : [];
    });
    const writes = ({ name }: { name: string }): boolean => WRITES.test(name);

    for (const family of groupBy(entries, (entry) => entry.class).values()) {
      for (const entry of family.filter(writes)) {
        const { level, openedBy } = entry.access;
        if (level === 'restricted' || level === 'unknown' || openedBy) continue;
        const others = family.filter((one) => one !== entry && !one.access.openedBy);
        const isOpen = level === 'open';
        const isStronger = ({ access }: typeof entry): boolean =>
          access.level === 'restricted' || (isOpen && access.level === 'signed-in');
        // Reading is often open where writing is not.
        const siblings = [others, others.filter(writes)].find(
          (some) => some.length >= MIN_SIBLINGS && some.every(isStronger),
        );
        if (!siblings) continue;

        const handler = app.handler(entry.handler!);
        const words = wordsOf(`${entry.name.replace(/:\w+/g, '')} ${entry.method}`);
        const createsUser =
          /^(?:POST .*\b(?:users?|accounts?)|Mutation create(?:User|Account))$/.test(entry.name);
        const isMeant = isOpen
          ? createsUser ||
            VISITORS.test(words) ||
            isMeantToBeOpen(handler, app) ||
            isMarkedPublic(handler, codebase) ||
            isAuthenticatedOtherwise(handler, app)
          : OWN.test(words);
        // A guard that each sibling has may hold a caller to what it names, which a new thing lacks.
        const isCreation =
          !isOpen && siblings !== others && /^(?:POST [^:]*$|Mutation create)/.test(entry.name);
        if (isMeant || isCreation) continue;

        const shared = siblings[0]!.access.guards
          .filter(({ effect }) => (isOpen ? effect !== 'none' : effect === 'restricts'))
          .map(({ name }) => name)
          .filter((name) =>
            siblings.every(({ access }) => access.guards.some((it) => it.name === name)),
          );
        const kind = `${siblings === others ? '' : 'writing '}${entry.kind === 'http' ? 'routes' : 'operations'}`;
        const owner = app.classOf(entry)?.name;
        const has = shared.length > 0 ? `are behind ${listOf(shared)}` : 'are protected';
        report(handler.methodAt ?? handler, {
          message: `${isOpen ? 'Anyone' : 'Any signed-in user'} can call ${entry.name}, though the other ${siblings.length} ${kind} of ${owner} ${has}.`,
          help: isOpen
            ? `Give ${handler.name}() the guards of its siblings. If it is meant to be open, mark it with a @Public() decorator.`
            : `Give ${handler.name}() the guards and roles of its siblings. If every user may call it, say so in an ignore comment.`,
          subject: handler.name,
          cause: isOpen ? openRouteCause(handler, app) : undefined,
          related: [{ at: siblings[0]!.at, note: 'a protected sibling' }],
        });
      }
    }
  },
});
