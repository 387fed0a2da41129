import * as fs from 'node:fs';
import * as path from 'node:path';

/**
 * The CLI is about to write what its visitors collected to `metadata.ts` among the sources. When
 * no other plugin has anything in it, this puts back what was there before swc can see the file.
 */
export function undoEmptyMetadata(sourceRoot: string, key: string): void {
  const file = path.join(sourceRoot, 'metadata.ts');
  const read = (): Buffer | undefined => (fs.existsSync(file) ? fs.readFileSync(file) : undefined);
  const before = read();
  queueMicrotask(() => {
    if (!read()?.includes(`return { ${JSON.stringify(key)}: {} };`)) return;
    if (before) fs.writeFileSync(file, before);
    else fs.rmSync(file);
  });
}
