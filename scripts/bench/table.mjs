const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
const millis = (ms) => `${Math.round(ms)} ms`;
const size = ({ megabytes }) => `${Math.round(megabytes)} MB`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const share = (part, whole) => `1/${(whole / part).toFixed(1)}`;
const verdict = (isMet, text) => `${text}: ${isMet ? 'met' : '**short**'}`;
const usage = (run) => `${seconds(run.ms)} (CPU ${seconds(run.cpuMs)}), ${size(run)}`;

function watchRow(kind, what) {
  return [
    `Watch mode, ${what} changed`,
    '1/20 of cold',
    ({ watched: { [kind]: edit }, cold }) =>
      verdict(
        edit.ms * 20 <= cold.ms,
        `${millis(edit.ms)} (scan ${millis(edit.scanMs)}), ${share(edit.ms, cold.ms)}`,
      ),
  ];
}

const PROJECT_ROWS = [
  ['Floor', '', ({ floor }) => usage(floor)],
  ['nestjs-doctor', '', ({ rival }) => (rival ? usage(rival) : 'not run')],
  ['Cold scan', '', ({ cold }) => usage(cold)],
  [
    'Cold scan against the floor',
    '1.4×',
    ({ cold, floor }) => verdict(cold.ms <= 1.4 * floor.ms, times(cold.ms / floor.ms)),
  ],
  [
    'Cold scan against nestjs-doctor',
    '',
    ({ cold, rival }) => (rival ? `${times(rival.ms / cold.ms)} as fast` : 'not run'),
  ],
  [
    'Peak memory against the floor',
    "1.5×, and below nestjs-doctor's",
    ({ cold, floor, rival }) =>
      verdict(
        cold.megabytes <= Math.min(1.5 * floor.megabytes, rival?.megabytes ?? Infinity),
        times(cold.megabytes / floor.megabytes),
      ),
  ],
  [
    'Nothing changed',
    '1/4 of cold',
    ({ warm, cold }) =>
      verdict(warm.ms * 4 <= cold.ms, `${seconds(warm.ms)}, ${share(warm.ms, cold.ms)}`),
  ],
  [
    'One file changed, new process',
    '',
    ({ edited, cold }) => `${seconds(edited.ms)}, ${share(edited.ms, cold.ms)}`,
  ],
  watchRow('body', "a method's body"),
  watchRow('declaration', 'a declaration'),
];

function markdownOf([head, ...rows]) {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export function projectTable(projects) {
  return markdownOf([
    [
      'Measure',
      'Target, at most',
      ...projects.map((one) => `${one.name} (${one.fileCount} files)`),
    ],
    ...PROJECT_ROWS.map(([measure, target, cellOf]) => [measure, target, ...projects.map(cellOf)]),
  ]);
}

export function generatedTable({ scaling, boot }) {
  const rows = [['Measure', 'Target, at most', 'Generated app']];
  if (scaling) {
    const { small, large } = scaling;
    const text = `${seconds(large.ms)} against ${seconds(small.ms)}, ${times(large.ms / small.ms)}; ${size(large)}`;
    const isMet = large.ms <= 11 * small.ms && large.megabytes < 1024;
    rows.push(['10,000 files against 1,000', '11× and 1 GB', verdict(isMet, text)]);
  }
  if (boot) {
    const bootRow = (mode, limit) => {
      const { ms, addedMs, interval } = boot[mode];
      const percent = (added) => `${added < 0 ? '' : '+'}${((added / ms) * 100).toFixed(1)}%`;
      const text = `${millis(addedMs)} on ${millis(ms)}, ${percent(addedMs)} (${interval.map(percent).join(' to ')})`;
      const isMet = addedMs * 100 <= limit * ms;
      return [`Boot with 200 modules, in ${mode}`, `+${limit}%`, verdict(isMet, text)];
    };
    rows.push(bootRow('development', 5), bootRow('production', 1));
  }
  return markdownOf(rows);
}
