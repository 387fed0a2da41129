// A watcher starts the app afresh after each save, so what the last boot reported is kept in a file.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { newsOf } from '../report/news';
import type { News } from '../report/news';
import { noteFileOf, writeNote } from '../workers/build-marker';

interface Ancestor {
  readonly parent: number;
  readonly command: string;
  /** Tells it from an earlier process with the same id. */
  readonly started: string;
}

const WATCHER = /\s(?:--watch|-w)(?:\s|$)|\b(?:nodemon|ts-node-dev|tsnd)\b/;
const SHELL = /^\S*sh -c /;

/** Undefined at the first boot of a watch, and outside one. */
export function newsSinceLastBoot(directory: string, report: Report): News | undefined {
  try {
    const watcher = findWatcher();
    if (!watcher) return undefined;
    const file = noteFileOf('boot', directory, report.project.name);
    const known = readKnown(file, watcher);
    const news = newsOf(report, known);
    const kept = news.known.map(({ sourceLines, furtherLines, fix, ...finding }) => finding);
    writeNote(file, JSON.stringify({ watcher, known: kept }));
    return known && news;
  } catch {
    // The whole report is shown instead.
    return undefined;
  }
}

function readKnown(file: string, watcher: string): readonly Finding[] | undefined {
  try {
    const note = JSON.parse(fs.readFileSync(file, 'utf8')) as { watcher: string; known: Finding[] };
    return note.watcher === watcher ? note.known : undefined;
  } catch {
    return undefined;
  }
}

/** The process that started this one, through a shell or not, if it watches. */
function findWatcher(): string | undefined {
  let pid = process.ppid;
  let found = processOf(pid);
  if (found && SHELL.test(found.command)) found = processOf((pid = found.parent));
  return found && WATCHER.test(found.command) ? `${pid} ${found.started}` : undefined;
}

function processOf(pid: number): Ancestor | undefined {
  if (process.platform === 'win32') return undefined;
  if (process.platform === 'linux') {
    const read = (name: string): string => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8');
    const [, parent, ...fields] = read('stat')
      .replace(/^.*\) /s, '')
      .split(' ');
    const command = read('cmdline').replaceAll('\0', ' ');
    return { parent: Number(parent), command, started: fields[17] ?? '' };
  }
  const { stdout } = spawnSync('ps', ['-o', 'ppid=,lstart=,args=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  const [, parent, started = '', command] = /^\s*(\d+)\s+(.+? \d{4})\s+(.*)/.exec(stdout) ?? [];
  return command ? { parent: Number(parent), command, started } : undefined;
}
