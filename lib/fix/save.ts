import * as fs from 'node:fs';
import { messageOf, ValidationError } from '../model/errors';
import { readEncoded, writeEncoded } from '../static/project/disk';
import { encodeText } from '../static/project/encoding';
import type { Repair } from './repair';

/** Checks every file before it writes the first, and writes each in one step and as it was encoded. */
export function saveRepair({ changes }: Repair): void {
  const writes = changes.map(({ file, before, after }) => {
    try {
      const { text, encoding } = readEncoded(file);
      if (text !== before) throw new Error('it was edited meanwhile');
      if (!fs.readFileSync(file).equals(encodeText(text, encoding))) {
        throw new Error('its encoding is damaged');
      }
      encodeText(after, encoding);
      return { file, after, encoding };
    } catch (error) {
      throw new ValidationError(`Cannot fix ${file}: ${messageOf(error)}. Nothing was changed.`);
    }
  });
  for (const { file, after, encoding } of writes) {
    try {
      writeEncoded(file, after, encoding);
    } catch (error) {
      throw new ValidationError(`Cannot write ${file}: ${messageOf(error)}`);
    }
  }
}
