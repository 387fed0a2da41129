import { describeRule } from '../../../test/support/nest-app';
import { requireValidationPipe } from './rule';

const dto = 'class Dto { @IsEmail() email: string; }';
const post = (parameter = '@Body() dto: Dto', more = '', body = '') =>
  `${dto} @Controller('a') class AController { ${more} @Post() async one(${parameter}) { ${body} } }`;
const pipe = (body: string) => ({
  files: { 'src/own.ts': `export class Own { transform(value) { ${body} } }` },
  main: 'app.useGlobalPipes(new Own())',
});
const own = "import { Own } from './own';";

describeRule(requireValidationPipe, {
  guilty: [
    ['the entry file that lacks the pipe', post(), 'before listen() in main.ts'],
    ['a body', post(), 'Dto has validators, but no ValidationPipe reaches POST /a'],
    [
      'a mapped type in a query',
      post('@Query() dto: Changes').replace(
        '@Controller',
        'class Changes extends PartialType(Dto) {} @Controller',
      ),
      'Changes has validators',
    ],
    [
      'a pipe on another handler',
      post('@Body() dto: Dto', '@UsePipes(ValidationPipe) @Put() two(@Body() dto: Dto) {}'),
      'POST /a',
    ],
    ['a pipe that only trims', own + post(), 'POST /a', pipe('return value.trim();')],
  ],
  innocent: [
    ['a global pipe', post(), { main: 'app.useGlobalPipes(new ValidationPipe())' }],
    [
      'APP_PIPE from a factory',
      post(),
      { module: 'providers: [{ provide: APP_PIPE, useFactory: () => new ValidationPipe() }]' },
    ],
    [
      'a subclass on the parameter',
      `class Strict extends ValidationPipe {} ${post('@Body(Strict) dto: Dto')}`,
    ],
    ["the project's own validating pipe", own + post(), pipe('return validateOrReject(value);')],
    [
      "a library's pipe",
      `import { I18nPipe } from 'i18n'; ${post()}`,
      { main: 'app.useGlobalPipes(new I18nPipe())' },
    ],
    [
      'validation by hand',
      post(undefined, '', 'await validateOrReject(plainToInstance(Dto, dto));'),
    ],
    ['a class without validators', post().replace('@IsEmail()', '')],
  ],
});
