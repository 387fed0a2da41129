import type { Finding } from '../../lib/model/finding';
import type { Report } from '../../lib/model/report';
import { scoreOf, summarize } from '../../lib/model/score';
import { verdictOf } from '../../lib/model/verdict';

let made = 0;

/** An error at `/app/src/users.controller.ts:18:3`, unless told otherwise. */
export function finding(changes: Partial<Finding> = {}): Finding {
  return {
    rule: 'correctness/no-shadowed-routes',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'project',
    message: 'GET /users/me never runs.',
    help: 'Move findMe() above findOne().',
    filePath: '/app/src/users.controller.ts',
    line: 18,
    column: 3,
    endLine: 18,
    endColumn: 13,
    evidence: 'source',
    fingerprint: `fingerprint-${++made}`,
    sourceLines: [{ line: 18, text: "  @Get('me')" }],
    ...changes,
  };
}

/** What a container reports when no source is beside it. */
export const WITHOUT_FILE: Partial<Finding> = {
  filePath: '',
  line: 0,
  column: 0,
  endLine: undefined,
  endColumn: undefined,
  sourceLines: undefined,
  subject: 'UsersController.findMe',
  evidence: 'container',
};

export function reportOf(diagnostics: Finding[], changes: Partial<Report> = {}): Report {
  return {
    verdict: verdictOf(diagnostics, changes.unseen),
    score: scoreOf(diagnostics, 20),
    diagnostics,
    summary: summarize(diagnostics),
    project: {
      name: 'shop',
      root: '/app',
      nestVersion: '11.0.1',
      orm: null,
      framework: 'express',
      fileCount: 20,
      moduleCount: 4,
    },
    ruleErrors: [],
    elapsedMs: 412,
    witnesses: ['source'],
    unknowns: [],
    warnings: [],
    ...changes,
  };
}
