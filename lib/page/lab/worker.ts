import { scanInMemory } from '../../engine/scan-memory';
import { messageOf } from '../../model/errors';
import { relativePath, resolvePath } from '../../static/project/paths';
import type { LabSources } from '../protocol';
import { BOOTSTRAP_FILE, withBootstrap } from './bootstrap';
import { loadCompiler } from './compiler';
import { loadRuleSource } from './load-rule';
import {
  EMPTY_RESULT,
  type LabJob,
  type LabRequest,
  type LabResult,
  SNIPPET_FILE,
} from './messages';
import { supervise } from './supervise';

const NAMED_FILES = 3;
const BOOTSTRAPPED = `The snippet starts no app, so the Lab added ${BOOTSTRAP_FILE}, which starts its classes with no global setting.`;

// An error from deep in ts-morph must still show the rule's frame.
Object.assign(Error, { stackTraceLimit: 100 });

addEventListener('message', ({ data }: MessageEvent<LabRequest>) => {
  answer(data)
    .then((result) => postMessage(result))
    .catch((error: unknown) => postMessage({ ...EMPTY_RESULT, errors: [messageOf(error)] }));
});

async function answer(request: LabRequest): Promise<LabResult> {
  if ('job' in request) return run(request.job);
  loadCompiler(request.compiler);
  return EMPTY_RESULT;
}

/** Loads and runs the rule with the code that serves `customRulesDir`, so the two agree. */
async function run({ rule, root, subject }: LabJob): Promise<LabResult> {
  const loaded = loadRuleSource(rule);
  if (loaded.rules.length === 0) return { ...EMPTY_RESULT, errors: loaded.warnings };
  const read = new Set<string>();
  const rules = supervise(loaded, (file) => read.add(resolvePath(root, file)));
  const isSnippet = typeof subject === 'string';
  const seesApps = rules.some(({ checkApp, judge }) => checkApp ?? judge);
  const started = isSnippet && seesApps ? withBootstrap(subject) : undefined;
  const files = started ?? (isSnippet ? { [SNIPPET_FILE]: subject } : subject);
  const { report } = await scanInMemory({ files, root, rules });
  const thrown = report.ruleErrors.map(({ ruleId, error }) => `${ruleId} threw: ${error}`);
  return {
    ruleIds: rules.map(({ meta }) => meta.id),
    findings: report.diagnostics,
    errors: [...loaded.warnings, ...thrown, ...report.warnings],
    caveats: [...(started ? [BOOTSTRAPPED] : []), ...caveatsOf([...read], files, root)],
    fileCount: report.project.fileCount,
  };
}

/** Names the files for which `readText` may have given less than it does in a scan. */
function caveatsOf(read: readonly string[], files: LabSources, root: string): string[] {
  const held = new Set(Object.keys(files).map((file) => resolvePath(root, file)));
  const absent = read.filter((file) => !held.has(file));
  const trimmed = read.filter((file) => held.has(file) && file.endsWith('.json'));
  const say = (given: string, paths: readonly string[], why: string): string[] => {
    if (paths.length === 0) return [];
    const names = paths.slice(0, NAMED_FILES).map((file) => relativePath(root, file));
    const more = paths.length > NAMED_FILES ? ` and ${paths.length - NAMED_FILES} more` : '';
    return [
      `readText gave ${given} ${names.join(', ')}${more}: ${why}. A scan may find otherwise.`,
    ];
  };
  return [
    ...say('nothing for', absent, 'the Lab has only source files'),
    ...say('a part of', trimmed, 'the Lab has only the keys that steer a scan'),
  ];
}
