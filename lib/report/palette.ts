import { createColors } from 'picocolors';
import type { Finding } from '../model/finding';
import type { Score } from '../model/report';
import type { Verdict } from '../model/verdict';

type Paint = (text: string) => string;

export interface Palette {
  readonly bold: Paint;
  readonly dim: Paint;
  readonly place: Paint;
  readonly good: Paint;
  readonly bad: Paint;
  severity(finding: Pick<Finding, 'severity'>): Paint;
  verdict(verdict: Verdict): Paint;
  /** Green only where nothing is broken. */
  score(of: { readonly score: Score; readonly verdict: Verdict }): Paint;
}

export function createPalette(color: boolean): Palette {
  const { bold, dim, cyan, green, red, yellow, blue } = createColors(color);
  return {
    bold,
    dim,
    place: cyan,
    good: green,
    bad: red,
    severity: ({ severity }) => ({ error: red, warning: yellow, info: blue })[severity],
    verdict: ({ status, risks }) => {
      if (status === 'no-defects') return risks > 0 ? yellow : green;
      return status === 'incomplete' ? yellow : red;
    },
    score: ({ score: { value }, verdict }) =>
      value < 50 ? red : value < 75 ? yellow : verdict.status === 'no-defects' ? green : String,
  };
}
