import { evaluateRuleSource } from '../../engine/rule/custom/module';
import { scanInMemory } from '../../engine/scan-memory';
import { messageOf } from '../../model/errors';
import { loadCompiler } from './compiler';
import { EMPTY_RESULT, type LabJob, type LabRequest, type LabResult } from './messages';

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
async function run({ rule, root, files }: LabJob): Promise<LabResult> {
  const { rules, warnings } = evaluateRuleSource(rule, 'rule.ts');
  if (rules.length === 0) return { ...EMPTY_RESULT, errors: warnings };
  const { report } = await scanInMemory({ files, root, rules });
  const thrown = report.ruleErrors.map(({ ruleId, error }) => `${ruleId} threw: ${error}`);
  return {
    ruleIds: rules.map(({ meta }) => meta.id),
    findings: report.diagnostics,
    errors: [...warnings, ...thrown, ...report.warnings],
    fileCount: report.project.fileCount,
  };
}
