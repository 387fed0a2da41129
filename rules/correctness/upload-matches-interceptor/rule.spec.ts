import { describeExamples, entry } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, REQUEST } from '../../../test/support/guarded';
import { uploadMatchesInterceptor as rule } from './rule';

const upload = (
  decorators: string,
  body = 'return sheet.buffer.length;',
  { code = '', imports = '', taken = '@UploadedFile()' } = {},
) =>
  appOf(
    `import { diskStorage, memoryStorage } from 'multer'; ${code}
    @Controller() class ImportsController { @Post() ${decorators} add(${taken} sheet) { ${body} } }`,
    { imports },
  );
const parse = (options = '{}') => `@UseInterceptors(FileInterceptor('sheet', ${options}))`;
const DISK = `{ dest: 'uploads' }`;
const send = {
  observe: async ({ http }) =>
    (await http.post('/').attach('sheet', Buffer.from('a'), 'a.csv')).status,
  symptom: 500,
  cured: 201,
};

describeSymptom(rule, 'no interceptor', {
  broken: upload(''),
  remedy: upload(parse()),
  finding: `FileInterceptor('sheet')`,
  ...send,
});
describeSymptom(rule, 'the interceptor for several files', {
  broken: upload(`@UseInterceptors(FilesInterceptor('sheet'))`),
  remedy: upload(parse()),
  finding: 'FilesInterceptor fills request.files',
  ...send,
});
describeSymptom(rule, 'a buffer of a file on disk', {
  broken: upload(parse(DISK)),
  remedy: upload(parse()),
  finding: 'sheet.buffer is undefined',
  ...send,
});
describeSymptom(rule, "the module's storage", {
  broken: upload(parse(), undefined, { imports: `MulterModule.register(${DISK})` }),
  remedy: [[parse(), parse('{ storage: memoryStorage() }')]],
  finding: 'because of dest',
  ...send,
});
describeSymptom(rule, 'a path of a file in memory', {
  broken: upload(parse(), 'return sheet.path.length;'),
  remedy: [[parse(), parse(DISK)]],
  finding: 'keeps the upload in memory',
  ...send,
});
describeSymptom(rule, 'Fastify', {
  broken: { 'app.module': upload(parse()), main: entry('', 'new FastifyAdapter()') },
  remedy: { main: entry() },
  finding: 'does not work on Fastify',
  ...send,
  symptom: 415,
});

describeExamples(rule, {
  guilty: [
    [
      'a composed decorator, and a helper that reads',
      upload('@Sheet()', 'return rows(sheet);', {
        code: `const OPTIONS = { storage: diskStorage({}) }; const Sheet = () => applyDecorators(UseInterceptors(FileInterceptor('sheet', OPTIONS)));
          function rows(upload: Express.Multer.File) { const { buffer } = upload; return buffer.length; }`,
      }),
      'storage: diskStorage()',
    ],
    [
      'registerAsync',
      upload(parse(), undefined, {
        imports: `MulterModule.registerAsync({ useFactory: (config) => ({ dest: config.get('DIR') }) })`,
      }),
      'because of dest',
    ],
    [
      'each of several files',
      upload(
        `@UseInterceptors(FilesInterceptor('sheet', 3, ${DISK}))`,
        'return sheet.map((file) => file.buffer);',
        { taken: '@UploadedFiles()' },
      ),
      'buffer is undefined',
    ],
    [
      'an interceptor that parses nothing',
      upload('@UseInterceptors(ClassSerializerInterceptor, Log)', '', {
        code: 'class Log { intercept(context, next) { return next.handle(); } }',
      }),
      'no interceptor parses',
    ],
  ],
  innocent: [
    [
      'code that copes with both storages',
      upload(parse(DISK), 'return sheet.buffer ?? sheet.path;'),
    ],
    [
      "another library's storage",
      upload(parse('{ storage: s3() }'), 'return sheet.path;', {
        code: `import s3 from 'multer-s3';`,
      }),
    ],
    [
      'computed options of the module',
      upload(parse(), 'return sheet.path;', {
        imports: 'MulterModule.registerAsync({ useClass: Options })',
        code: 'class Options {}',
      }),
    ],
    [
      'an interceptor of its own',
      upload('@UseInterceptors(Own)', undefined, {
        code: `class Own { intercept(context) { ${REQUEST}.file = {}; } }`,
      }),
    ],
    [
      'an interceptor that wraps the parser',
      upload('@UseInterceptors(Own)', undefined, {
        code: `class Own { inner = new (FileInterceptor('sheet'))(); intercept(context, next) { return this.inner.intercept(context, next); } }`,
      }),
    ],
    [
      'the parser as middleware',
      { 'app.module': upload(''), main: `app.use(require('multer')().single('sheet'))` },
    ],
  ],
});
