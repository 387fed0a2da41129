import { describeRule } from '../../../test/support/nest-app';
import { noErasedDto } from './rule';

const post = (parameter: string, before = 'class Dto { @IsEmail() email: string; }') =>
  `${before} @Controller('a') class AController { @Post() one(${parameter}) {} }`;
const files = { 'src/dto.ts': 'export class Dto { @IsEmail() email: string; }' };

describeRule(
  noErasedDto,
  {
    guilty: [
      [
        'import type',
        post('@Body() dto: Dto', "import type { Dto } from './dto';"),
        'Dto is imported as a type only',
        { files },
      ],
      ['an array', post('@Body() dto: Dto[]'), 'new ParseArrayPipe({ items: Dto })'],
      [
        'an array with a pipe that is not told its items',
        post('@Body(ParseArrayPipe) dto: Array<Dto>'),
        'only Array',
      ],
      ['Partial', post('@Body() dto: Partial<Dto>'), 'PartialType(Dto)'],
      [
        'an interface',
        post('@Body() dto: Shape', 'interface Shape { a: string }'),
        'Declare Shape as a class',
      ],
      [
        'a type parameter',
        `class Base<T> { @Post() one(@Body() dto: T) {} } @Controller() class AController extends Base<string> {}`,
        'type parameter',
      ],
    ],
    innocent: [
      ['a class', post('@Body() dto: Dto')],
      ['an array with its items', post('@Body(new ParseArrayPipe({ items: Dto })) dto: Dto[]')],
      [
        'an expected type',
        post('@Body(new ValidationPipe({ expectedType: Dto })) dto: Partial<Dto>'),
      ],
      [
        'a schema pipe',
        post(
          '@Body(new ZodPipe()) dto: Shape',
          "import { ZodPipe } from 'zod-pipe'; interface Shape {}",
        ),
      ],
      [
        "a library's type, any and primitives",
        post(
          "@Body() a: Event, @Body() b: any, @Body('ids') c: string[]",
          "import type { Event } from 'stripe';",
        ),
      ],
      [
        'an app that does not validate',
        post('@Body() dto: Shape', 'interface Shape {}'),
        { main: '' },
      ],
    ],
  },
  { main: 'app.useGlobalPipes(new ValidationPipe())' },
);
