import type { Answers } from '../../model/answers';
import type { FileSystem } from './types';

/** Passes every question on to the file system that `answers` asks, and has it take note. */
export function notedFileSystem(answers: Answers<FileSystem>): FileSystem {
  return {
    list: answers.noting((fs, path) => fs.list(path)),
    isFile: answers.noting((fs, path) => fs.isFile(path)),
    isDirectory: answers.noting((fs, path) => fs.isDirectory(path)),
    realPath: answers.noting((fs, path) => fs.realPath(path)),
    readText: answers.noting((fs, path) => fs.readText(path)),
  };
}
