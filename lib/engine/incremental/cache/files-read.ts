import { messageOf } from '../../../model/errors';
import type { Disk } from '../../../static/project/snapshot';
import { digestOf, digestOfSource } from '../../../static/project/digest';

type Question = keyof Disk;

/** For each question, the paths it was asked of and a digest of the answers. */
export type FilesRead = readonly (readonly [Question, paths: readonly string[], digest: string])[];

/** Listings come first, because they answer many of the others. */
const QUESTIONS: readonly Question[] = [
  'list',
  'isDirectory',
  'isFile',
  'realPath',
  'readText',
  'readSource',
];

/** Notes all that is asked of a snapshot, the files that were not there too. */
export function record(snapshot: Disk): { disk: Disk; filesRead(): FilesRead } {
  const asked = QUESTIONS.map((question) => ({ question, paths: new Set<string>() }));
  const methods = asked.map(({ question, paths }) => {
    const ask = (path: string): unknown => {
      paths.add(path);
      return snapshot[question](path);
    };
    return [question, ask];
  });
  return {
    disk: Object.fromEntries(methods) as Disk,
    filesRead: () =>
      asked.map(({ question, paths }) => [
        question,
        [...paths],
        digestOfAnswers(snapshot, question, [...paths]),
      ]),
  };
}

/** Whether the disk still gives the same answers. */
export function stillHolds(filesRead: FilesRead, disk: Disk): boolean {
  return filesRead.every(
    ([question, paths, digest]) => digestOfAnswers(disk, question, paths) === digest,
  );
}

function digestOfAnswers(disk: Disk, question: Question, paths: readonly string[]): string {
  return digestOf(JSON.stringify(paths.map((path) => answerOf(disk, question, path))));
}

function answerOf(disk: Disk, question: Question, path: string): unknown {
  try {
    if (question !== 'readSource') return disk[question](path);
    return digestOfSource(disk.readSource(path));
  } catch (error) {
    return { error: messageOf(error) };
  }
}
