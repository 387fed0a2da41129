import { describeRule } from '../../../test/support/nest-app';
import { noStrippedProperties } from './rule';

const post = (classes: string, body = '') =>
  `${classes} @Controller('a') class AController { @Post() one(@Body() dto: Dto) { ${body} } @Put() two(@Body() dto: Dto) {} }`;
const dto = (property: string) => `class Dto { @IsString() name: string; ${property}; }`;
const pipe = (options: string) => ({
  main: `app.useGlobalPipes(new ValidationPipe({ ${options} }))`,
});

describeRule(
  noStrippedProperties,
  {
    guilty: [
      [
        "a whitelist that a subclass's constructor turns on",
        `class Strict extends ValidationPipe { constructor() { super({ whitelist: true }); } } class Note { @IsString() title: string; text: string; } @Controller() class NotesController { @Post() add(@Body() note: Note) {} }`,
        'Note.text has no validator',
        { main: 'app.useGlobalPipes(new Strict())' },
      ],

      [
        'a documented property, once',
        post(dto('@ApiProperty() note: string')),
        "Dto.note has no validator, so ValidationPipe's whitelist removes it",
      ],
      [
        'a forbidden one',
        post(dto('note: string')),
        'should not exist',
        pipe('whitelist: true, forbidNonWhitelisted: true'),
      ],
      [
        'a nested one',
        post(
          `class Inner { note: string; } ${dto('@ValidateNested() @Type(() => Inner) inner: Inner')}`,
        ),
        'Inner.note',
      ],
      [
        'one picked from a base',
        post(
          "class Base { a: string; b: string; } class Dto extends PickType(Base, ['b'] as const) {}",
        ),
        'Base.b',
      ],
    ],
    innocent: [
      ['no whitelist', post(dto('note: string')), pipe('transform: true')],
      ['@Allow', post(dto('@Allow() note: string'))],
      [
        "the project's own validator",
        post(
          `const IsOdd = () => (o, propertyName) => { registerDecorator({ target: o.constructor, propertyName, validator: {} }); }; ${dto('@IsOdd() n: number')}`,
        ),
      ],
      [
        'a validator on the base',
        post('class Base { @IsString() a: string; } class Dto extends Base { a: string; }'),
      ],
      ['a property the server fills in', post(dto('owner: string'), "dto.owner = 'me';")],
      [
        'a bare property among documented ones',
        post(dto('@ApiProperty() @IsInt() n: number; internal: string')),
      ],
      [
        'what an input inherits from the response DTO',
        post(
          'class View { @Expose() id: number; @Expose() @IsString() name: string; } class Dto extends View {}',
        ),
      ],
      [
        'a Typegoose model',
        post(`import { prop } from '@typegoose/typegoose'; ${dto('@prop() since: Date')}`),
      ],
      ['an upload', post(dto("@ApiProperty({ format: 'binary' }) file: any"))],
      [
        'an entity',
        post('@Entity() class Dto { @Column() id: number; @IsString() name: string; }'),
      ],
    ],
  },
  pipe('whitelist: true'),
);
