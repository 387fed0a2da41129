import { globSync } from 'tinyglobby';
import { diskFileSystem } from '../project/disk';

export function prismaFilesOnDisk(directory: string): string[] {
  if (!diskFileSystem.isDirectory(directory)) return [];
  const options = { cwd: directory, ignore: ['**/node_modules/**'], followSymbolicLinks: false };
  return globSync('**/*.prisma', options).map((file) => `${directory}/${file}`);
}
