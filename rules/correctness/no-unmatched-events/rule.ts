import {
  defineRule,
  dispatchesTo,
  isPublic,
  matchingIn,
  nearestName,
  once,
  receiversOf,
  stringOf,
  uniqueBy,
} from '../../../lib/rule-api';
import type { Channel, Dispatch, EntryPoint, EntryPointKind } from '../../../lib/rule-api';
import {
  gapsThatMayHold,
  hasUnseenCalls,
  startedApps,
  type Project,
} from '../../support/entry-points';
import { listOf } from '../../support/words';

/** One name that a method listens to. */
interface Heard {
  readonly entry: EntryPoint;
  readonly channel: Channel;
  readonly place: string;
}

export const noUnmatchedEvents = defineRule({
  meta: {
    id: 'correctness/no-unmatched-events',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    scope: 'project',
    description: 'A listener waits for a name that the app does not send.',
    help: 'Use one constant for the name on both sides.',
  },
  judge(context) {
    check(context, 'listener');
    check(context, 'message', 'event');
  },
});

function check(project: Project, ...kinds: EntryPointKind[]): void {
  const { apps, codebase, report } = project;
  const entries = uniqueBy(
    startedApps(apps).flatMap((app) =>
      codebase.entryPointsOf(app).filter(({ kind }) => kinds.includes(kind)),
    ),
    (entry) => codebase.methodOf(entry),
  );
  if (entries.length === 0) return;
  const sent = dispatchesTo(project, ...kinds);
  const matching = matchingIn(project);
  const heard = entries.flatMap((entry) => {
    const place = `${codebase.classById(entry.class)?.name}.${entry.method}()`;
    return entry.channels.filter(({ id }) => id).map((channel) => ({ entry, channel, place }));
  });
  const meets = (dispatch: Dispatch, { entry, channel }: Heard): boolean =>
    receiversOf(dispatch, [{ kind: entry.kind, channels: [channel] }], matching).length > 0;
  const lost = sent.filter(
    (it) => it.channel.id && receiversOf(it, entries, matching).length === 0,
  );
  const isLocal = kinds.includes('listener');
  const otherNames = once(() => namesInOtherCalls(project, sent));
  const explained = new Set<string>();

  for (const one of heard) {
    const { entry, channel, place } = one;
    const owner = codebase.classById(entry.class);
    if (!owner?.isScanned || sent.some((dispatch) => meets(dispatch, one))) continue;
    const target = { name: `${owner.name}.${entry.method}`, at: channel.at ?? entry.at };
    const flaw = isLocal ? flawOf(one, matching, sent) : undefined;
    if (flaw) {
      report(target, { ...flaw, severity: 'error' });
      continue;
    }
    if (otherNames().has(channel.name)) continue;
    const near = slipFor(
      channel.name,
      lost.map((it) => it.channel.name),
    );
    if (near !== undefined) {
      const { site } = lost.find((it) => it.channel.name === near)!;
      explained.add(near);
      report(target, {
        message: `${place} waits for '${channel.name}', which the app never sends, while nothing hears the '${near}' of ${site.place ?? 'the app'}.`,
        help: `Did you mean '${near}'? Use one constant on both sides.`,
        related: [{ at: site.at, note: 'sent here' }],
      });
    } else if (isLocal && seesEveryEmit(project, sent, otherNames()) && !isPublic(project, owner)) {
      const unheard = [...new Set(lost.map((it) => `'${it.channel.name}'`))];
      report(target, {
        message: `${place} never runs for '${channel.name}', because nothing emits it.`,
        help: `Emit it, or listen to an event that is emitted${unheard.length > 0 ? `: nothing hears ${listOf(unheard, 'or', 3)}` : ''}.`,
      });
    }
  }

  // A slip in one of several senders leaves the listener in use.
  for (const { site, channel, argument } of lost) {
    const near = slipFor(
      channel.name,
      heard.map((it) => it.channel.name),
    );
    if (near === undefined || argument?.kind !== 'literal' || explained.has(channel.name)) continue;
    if (otherNames().has(channel.name)) continue;
    const { entry, place } = heard.find((it) => it.channel.name === near)!;
    report(site.at, {
      subject: site.place,
      message: `Nothing hears '${channel.name}', while ${place} waits for '${near}'.`,
      help: `Did you mean '${near}'? Use one constant on both sides.`,
      related: [{ at: entry.at, note: 'the listener' }],
    });
  }
}

/** Why no plain name can ever reach the listener. */
function flawOf(
  { channel: { name, segments }, place }: Heard,
  { wildcard, delimiter = '.' }: ReturnType<typeof matchingIn>,
  sent: readonly Dispatch[],
): { message: string; help: string } | undefined {
  const isWholeName = (part: string): boolean =>
    part.includes(delimiter) || sent.some(({ channel }) => channel.name === part);
  if (segments && segments.length > 1 && (wildcard === false || segments.some(isWholeName))) {
    return {
      message: `${place} never runs: @OnEvent() reads an array as the parts of one name, so it hears neither ${segments.map((part) => `'${part}'`).join(' nor ')}.`,
      help: `Give each event its own decorator: ${segments.map((part) => `@OnEvent('${part}')`).join(' ')}.`,
    };
  }
  if (wildcard === false && name.includes('*')) {
    return {
      message: `${place} never runs: wildcards are off, so '${name}' is taken as a plain name.`,
      help: 'Turn them on with EventEmitterModule.forRoot({ wildcard: true }).',
    };
  }
  return undefined;
}

/** `locked` and `unlocked` are two events. */
function slipFor(name: string, names: readonly string[]): string | undefined {
  return nearestName(
    name,
    names.filter((other) => Math.abs(lettersIn(other) - lettersIn(name)) < 2),
  );
}

const lettersIn = (name: string): number => name.replace(/[^a-z]/gi, '').length;

/** The names in calls that may send or listen unseen. Undefined stands for a computed one that may be sent. */
function namesInOtherCalls(
  { calls, codebase }: Project,
  sent: readonly Dispatch[],
): Set<string | undefined> {
  const known = new Set(sent.map(({ site }) => site));
  const sites = calls
    .named(/^(?:emit|emitAsync|on|once|waitFor)$/)
    .filter((site) => !known.has(site));
  return new Set(
    sites.flatMap((site) => {
      const name = site.args[0] && stringOf(codebase.evaluate(site.args[0]));
      const isUnseen =
        site.name.startsWith('emit') &&
        calls.targetsOf(site).some(({ kind }) => kind === 'unresolved');
      return name !== undefined || isUnseen ? [name] : [];
    }),
  );
}

function seesEveryEmit(
  project: Project,
  sent: readonly Dispatch[],
  otherNames: Set<string | undefined>,
): boolean {
  return (
    sent.every(({ channel }) => channel.id) &&
    !otherNames.has(undefined) &&
    !hasUnseenCalls(project) &&
    startedApps(project.apps).every((app) => gapsThatMayHold(app, 'event').length === 0)
  );
}
