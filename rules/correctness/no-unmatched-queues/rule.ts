import { attachMethodsOf, rootModuleFor } from '../../../lib/libraries/aspects/discovery';
import { queueFallbackOf, queueIn } from '../../../lib/libraries/aspects/dispatch';
import {
  defineRule,
  dispatchesTo,
  libraryId,
  memoizeWeakly,
  nearestName,
  queueOf,
  receiversOf,
  stringOf,
  uniqueBy,
} from '../../../lib/rule-api';
import type { App, Dispatch, EntryPoint } from '../../../lib/rule-api';
import { gapsThatMayHold, startedApps, type Project } from '../../support/entry-points';
import { unregisteredIn } from '../../support/unregistered';
import { listOf } from '../../support/words';
import { jobNameVisitors, type JobNames } from './job-names';

export const noUnmatchedQueues = defineRule<JobNames[]>({
  meta: {
    id: 'correctness/no-unmatched-queues',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    description: "A processor's queue is not registered, or a job's name is not one that it takes.",
    help: 'Use one constant for the name on both sides.',
  },
  createState: () => [],
  compilerVisitors: jobNameVisitors,
  judge(context) {
    const { apps, codebase, states } = context;
    const queued = (app: App): EntryPoint[] =>
      codebase.entryPointsOf(app).filter(({ queue }) => queue);
    const workers = apps.flatMap(queued).filter(({ kind }) => kind === 'processor');
    if (workers.length === 0) return;
    const jobs = dispatchesTo(context, 'processor');
    const placed = startedApps(apps).flatMap((app) => queued(app).map((entry) => ({ app, entry })));
    for (const { app, entry } of uniqueBy(placed, (it) => it.entry.class))
      checkQueue(context, app, entry, { workers, jobs });
    for (const job of jobs) checkJob(context, job, { workers, jobs }, states.flat());
  },
});

interface Traffic {
  readonly workers: readonly EntryPoint[];
  readonly jobs: readonly Dispatch[];
}

const queuesOf = memoizeWeakly(({ model }: App) =>
  model.providers.flatMap(({ token }) =>
    token.kind === 'string' ? (queueIn(token.id.replace(/^string:/, '')) ?? []) : [],
  ),
);

function checkQueue(
  project: Project,
  app: App,
  entry: EntryPoint,
  { workers, jobs }: Traffic,
): void {
  const { codebase, report } = project;
  const owner = codebase.classById(entry.class);
  const registered = queuesOf(app);
  const { id, name } = entry.queue!;
  // Without any, the library's root module is what is missing.
  if (!owner?.isScanned || !id || registered.length === 0 || registered.includes(name)) return;
  const isComputed = app.model.modules.some(({ gaps }) =>
    gaps.some((gap) => gap.package === entry.package && gap.list === 'exports'),
  );
  if (isComputed || gapsThatMayHold(app, 'queue').length > 0) return;

  const root = rootModuleFor(entry)!;
  const fallbacks = queueFallbackOf(entry.package);
  const hasFallback = app.model.modules.some(
    ({ class: own, dynamic }) =>
      own === libraryId(root.package, root.class) &&
      fallbacks.some((method) => dynamic?.name === method || dynamic?.name === ''),
  );
  const idle = registered.filter((queue) => !workers.some((it) => it.queue?.name === queue));
  const near = nearestName(name, idle);
  const filled = idle.filter((queue) => jobs.some((job) => job.queue?.name === queue));
  // A worker may serve a queue that only another service fills.
  const isFilled = project.apps.some((one) => queuesOf(one).includes(name));
  if (hasFallback && near === undefined && (filled.length === 0 || isFilled)) return;

  const meant = near ?? filled[0];
  const outcome = hasFallback
    ? `the jobs of '${meant}' wait with no processor`
    : 'the app fails to start';
  report(queueOf(codebase, owner)!.decorator.written.at, {
    subject: owner.name,
    message: `${owner.name} works on the queue '${name}', which is not registered, so ${outcome}.`,
    help: meant
      ? `Did you mean '${meant}'? Otherwise add BullModule.registerQueue({ name: '${name}' }).`
      : `Add BullModule.registerQueue({ name: '${name}' }) to the \`imports\` of ${app.module(entry.module).name}.`,
    fatal: !hasFallback && app.isMetAtBoot(entry, app.module(entry.module)),
    severity: hasFallback && near === undefined ? 'warning' : undefined,
  });
}

function checkJob(
  project: Project,
  job: Dispatch,
  { workers, jobs }: Traffic,
  compared: readonly JobNames[],
): void {
  const { calls, codebase, report } = project;
  const { site, queue, channel } = job;
  const own = workers.filter((it) => queue?.id && it.queue?.id === queue.id);
  if (own.length === 0 || !channel.id) return;
  const receivers = receiversOf(job, own);

  if (receivers.length > 0) {
    // A processor that takes every job tells them apart by comparing names.
    const names = compared
      .filter((it) => receivers.some((entry) => codebase.methodOf(entry)?.owner.id === it.class))
      .flatMap((it) => it.names.map((name) => stringOf(codebase.evaluate(name))));
    const unsent = names.flatMap((name) =>
      name && !jobs.some((it) => it.channel.name === name) ? name : [],
    );
    const isTaken = names.includes(channel.name) || names.includes(undefined);
    const near = isTaken ? undefined : nearestName(channel.name, unsent);
    if (near === undefined) return;
    report(site.at, {
      subject: site.place,
      message: `The processor of '${queue!.name}' has no branch for the job '${channel.name}', and one for '${near}', which nothing adds.`,
      help: `Did you mean '${near}'? Use one constant on both sides.`,
      related: [{ at: receivers[0]!.at, note: 'the processor' }],
      severity: 'warning',
    });
    return;
  }

  const taken = own.flatMap(({ channels }) => channels);
  const mayTakeIt =
    taken.some(({ id }) => !id) ||
    workers.some((it) => !it.queue?.id) ||
    calls.toLibrary(job.package, ...attachMethodsOf(job.package)).length > 0 ||
    codebase.usageIn(project.apps).hasComputedList('providers') ||
    unregisteredIn(project).some(
      (it) => queueOf(codebase, it.declaration)?.channel.id === queue!.id,
    );
  if (mayTakeIt) return;
  const names = taken.map(({ name }) => name);
  const near = nearestName(channel.name, names);
  report(site.at, {
    subject: site.place,
    message: `The job '${channel.name}' fails with "Missing process handler": the processors of '${queue!.name}' take only ${listOf(names.map((name) => `'${name}'`))}.`,
    help: near
      ? `Did you mean '${near}'?`
      : `Add it under a name that they take, or write a @Process('${channel.name}') method.`,
    related: [{ at: own[0]!.at, note: 'a processor of this queue' }],
  });
}
