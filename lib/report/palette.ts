import { createColors } from 'picocolors';
import type { Finding } from '../model/finding';
import type { Score } from '../model/report';

type Paint = (text: string) => string;

export interface Palette {
  readonly bold: Paint;
  readonly dim: Paint;
  readonly place: Paint;
  readonly good: Paint;
  readonly bad: Paint;
  severity(finding: Pick<Finding, 'severity'>): Paint;
  score(score: Score): Paint;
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
    score: ({ value }) => (value >= 75 ? green : value >= 50 ? yellow : red),
  };
}
