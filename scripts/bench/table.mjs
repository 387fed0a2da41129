const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
const millis = (ms) => `${Math.round(ms)} ms`;
const size = ({ megabytes }) => `${Math.round(megabytes)} MB`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const usage = (run) => `${seconds(run.ms)} (CPU ${seconds(run.cpuMs)}), ${size(run)}`;

const edit = ({ ms, scanMs }) => `${millis(ms)} (scan ${millis(scanMs)})`;

/** Each is a row for this build, and with `--against` another for the second build. */
const BUILD_ROWS = [
  ['cold', 'Cold scan', usage],
  ['warm', 'Nothing changed', usage],
  ['edited', 'One file changed, new process', usage],
  ['body', "Watch mode, a method's body changed", edit],
  ['declaration', 'Watch mode, a declaration changed', edit],
];

function rowsOf({ floor, rival, own, other, compared, eslint }) {
  const rows = [['Floor', usage(floor)]];
  if (rival) rows.push(['nestjs-doctor', usage(rival)]);
  for (const [kind, title, format] of BUILD_ROWS) {
    rows.push([title, format(own[kind])]);
    if (!other) continue;
    const ratio = `this build takes ${times(own[kind].ms / other[kind].ms)}`;
    rows.push([`${title}: the other build`, `${format(other[kind])}; ${ratio}`]);
  }
  rows.push(['Cold scan against the floor', times(own.cold.ms / floor.ms)]);
  const coldScans = `${(compared.ms / own.cold.ms).toFixed(2)} cold scans`;
  rows.push(['`--scope changed`, cold', `${usage(compared)}; ${coldScans}`]);
  const added = (eslint.pluginMs / own.cold.ms).toFixed(2);
  const linted = `${seconds(eslint.pluginMs)} of ${seconds(eslint.ms)}`;
  rows.push(['ESLint with the plugin', `${linted}; adds ${added} cold scans`]);
  if (rival) {
    rows.push(['Cold scan against nestjs-doctor', `${times(rival.ms / own.cold.ms)} as fast`]);
  }
  return rows;
}

function markdownOf([head, ...rows]) {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function columnsOf(projects, rowsFor) {
  const columns = projects.map(rowsFor);
  return markdownOf([
    ['Measure', ...projects.map((one) => `${one.name} (${one.fileCount} files)`)],
    ...columns[0].map(([measure], row) => [measure, ...columns.map((rows) => rows[row][1])]),
  ]);
}

export const projectTable = (projects) => columnsOf(projects, rowsOf);

const EDITOR_ROWS = {
  body: "Editor, a method's body changed",
  method: 'Editor, a new method',
  parameter: 'Editor, a new constructor parameter',
  class: 'Editor, a new class',
};

function editorRowsOf({ cold, edits, heaps }) {
  const rows = Object.entries(EDITOR_ROWS).map(([kind, title]) => {
    const share = `1/${(cold.ms / edits[kind].ms).toFixed(1)} of a cold scan`;
    return [title, `${edit(edits[kind])}; ${share}`];
  });
  const memory = heaps?.map((heap) => `${heap.toFixed(1)} MB`).join(' to ');
  return [
    ['Cold scan', usage(cold)],
    ...rows,
    ...(memory ? [['Editor, live heap over 1,000 edits', memory]] : []),
  ];
}

export const editorTable = (projects) => columnsOf(projects, editorRowsOf);

export function generatedTable({ scaling, boot }) {
  const rows = [['Measure', 'Generated app']];
  if (scaling) {
    const { small, large } = scaling;
    const text = `${seconds(large.ms)} against ${seconds(small.ms)}, ${times(large.ms / small.ms)}; ${size(large)}`;
    rows.push(['10,000 files against 1,000', text]);
  }
  for (const [mode, { ms, addedMs, interval }] of Object.entries(boot || {})) {
    const percent = (added) => `${added < 0 ? '' : '+'}${((added / ms) * 100).toFixed(1)}%`;
    const text = `${millis(addedMs)} on ${millis(ms)}, ${percent(addedMs)} (${interval.map(percent).join(' to ')})`;
    rows.push([`Boot with 200 modules, in ${mode}`, text]);
  }
  return markdownOf(rows);
}
