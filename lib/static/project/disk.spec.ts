import fc from 'fast-check';
import * as fs from 'node:fs';
import { createProject } from '../../../test/support/project';
import { SAVED_AS } from '../../../test/support/saved';
import { diskFileSystem, readEncoded, readSource, writeEncoded } from './disk';
import { decodeText, encodeText } from './encoding';

const source = "// café\nexport const city = 'Zürich';\n";

describe.each(Object.entries(SAVED_AS))('a file saved as %s', (name, save) => {
  it('reads as the same text, with its own line ends', () => {
    const root = createProject({ 'a.ts': save(source) }, { installed: false });
    const text = name.includes('CRLF') ? source.replace(/\n/g, '\r\n') : source;
    expect(readSource(`${root}/a.ts`)).toEqual({ text });
  });

  it('is written back as it was saved', () => {
    const file = `${createProject({ 'a.ts': save(source) }, { installed: false })}/a.ts`;
    const { text, encoding } = readEncoded(file);
    writeEncoded(file, text.replace('city', 'town'), encoding);
    expect(fs.readFileSync(file).equals(save(source.replace('city', 'town')))).toBe(true);
  });
});

describe('decoding', () => {
  it('reads the punctuation of Windows-1252', () => {
    expect(decodeText(Uint8Array.of(0x93, 0x80, 0x35, 0x94)).text).toBe('“€5”');
  });

  it('finds UTF-16 that starts with a comment in another script', () => {
    const text = `// ${'用户服务'.repeat(40)}\n${source.repeat(3)}`;
    expect(decodeText(Buffer.from(text, 'utf16le')).text).toBe(text);
  });

  it('loses no byte of any 8-bit text', () => {
    const texts = fc.uint8Array({ min: 1, max: 0xfd, maxLength: 60 });
    fc.assert(
      fc.property(texts, fc.boolean(), (body, marked) => {
        const bytes = [...(marked ? [0xef, 0xbb, 0xbf] : []), ...body];
        const { text, encoding } = decodeText(Uint8Array.from(bytes));
        expect([...encodeText(text, encoding)]).toEqual(bytes);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('writing', () => {
  it('leaves a file alone when its encoding cannot hold the new text', () => {
    const bytes = Buffer.from(source, 'latin1');
    const file = `${createProject({ 'a.ts': bytes }, { installed: false })}/a.ts`;
    expect(() => writeEncoded(file, '用', readEncoded(file).encoding)).toThrow(
      '"用" cannot be saved',
    );
    expect(fs.readFileSync(file).equals(bytes)).toBe(true);
  });

  it('keeps the link and the permissions', () => {
    const root = createProject({ 'real.ts': 'a' }, { installed: false });
    fs.chmodSync(`${root}/real.ts`, 0o750);
    fs.symlinkSync('real.ts', `${root}/link.ts`);
    writeEncoded(`${root}/link.ts`, 'b', readEncoded(`${root}/link.ts`).encoding);
    expect(fs.readFileSync(`${root}/real.ts`, 'utf8')).toBe('b');
    expect(fs.statSync(`${root}/real.ts`).mode & 0o777).toBe(0o750);
    expect(fs.readdirSync(root)).toEqual(['link.ts', 'real.ts']);
  });
});

describe('source that is not read', () => {
  const limit = 5 * 1024 * 1024;
  const root = createProject(
    {
      'large.ts': ' '.repeat(limit + 1),
      'fits.ts': ' '.repeat(limit),
      'video.ts': Buffer.concat([Buffer.of(0x47, 0x40), Buffer.alloc(186)]),
      'nul.ts': "export const separator = '\0';",
    },
    { installed: false },
  );

  it.each([
    ['large.ts', 'it is 5.1 MB, over the limit of 5 MB'],
    ['video.ts', 'it is not text'],
    ['gone.ts', 'it cannot be read'],
  ])('names %s and the cause', (name, cause) => {
    const file = `${root}/${name}`;
    expect(readSource(file)).toEqual({
      skipped: expect.stringContaining(`${file} was skipped: ${cause}`),
    });
    expect(diskFileSystem.readText(file)).toBeUndefined();
  });

  it.each(['fits.ts', 'nul.ts'])('does not include %s', (name) => {
    expect(readSource(`${root}/${name}`)).toHaveProperty('text');
  });
});
