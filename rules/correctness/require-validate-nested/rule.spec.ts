import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { requireValidateNested as rule } from './rule';

const PIPE = 'app.useGlobalPipes(new ValidationPipe())';
const NESTED = '@IsOptional() @Type(() => Box) box: Box;';
const app = (members: string, code = '', parent = '', main = PIPE) => ({
  'app.module': `export class Box { @IsInt() grams: number; } ${code}
    export class Shipment ${parent} { @IsString() label: string; ${members} }
    @Controller() class Shipments { @Post() create(@Body() body: Shipment) {} }
    @Module({ controllers: [Shipments] }) export class AppModule {}`,
  main,
});
const accepted = {
  observe: async ({ http }) =>
    (await http.post('/').send({ label: 'a', box: { grams: 'many' } })).status,
  symptom: 201,
  cured: 400,
};

describeSymptom(rule, 'that a bad nested value is accepted', {
  ...accepted,
  broken: app(NESTED),
  remedy: [['@IsOptional()', '@IsOptional() @ValidateNested()']],
  finding: 'Shipment.box has no @ValidateNested(), so POST / never runs the validators of Box',
});
describeSymptom(rule, 'the same of a bare property', {
  ...accepted,
  broken: app('box: Box;'),
  remedy: [['box: Box', '@ValidateNested() @Type(() => Box) box: Box']],
  finding: 'Add @ValidateNested() and @Type(() => Box)',
});

describeExamples(rule, {
  guilty: [
    [
      'a list in a base class',
      app('', 'class Base { @IsOptional() @Type(() => Box) boxes: Box[]; }', 'extends Base'),
      '{ each: true }',
    ],
    [
      'a composed decorator',
      app(
        '@Nested(Box) box: Box;',
        'const Nested = (type) => applyDecorators(IsOptional(), Type(() => type));',
      ),
      'Shipment.box',
    ],
    [
      'a second level',
      app('@ValidateNested() @Type(() => Pallet) pallet: Pallet;', `class Pallet { ${NESTED} }`),
      'Pallet.box',
    ],
  ],
  innocent: [
    [
      'a class that takes any value',
      app(
        '@IsOptional() @Type(() => Note) note: Note;',
        'class Note { @IsOptional() text: string; }',
      ),
    ],
    ['an app that validates nothing', app(NESTED, '', '', '')],
    [
      'a class without validators',
      app('@IsOptional() @Type(() => Note) note: Note;', 'class Note { text: string; }'),
    ],
    [
      'a composed decorator that validates',
      app(
        '@Nested(Box) box: Box;',
        'const Nested = (type) => applyDecorators(ValidateNested(), Type(() => type));',
      ),
    ],
    [
      "the project's own check",
      app(
        '@Validate(Fits) @Type(() => Box) box: Box;',
        `import { Validate } from 'class-validator'; class Fits {}`,
      ),
    ],
    [
      'a property that the whitelist removes',
      app('box: Box;', '', '', PIPE.replace('()', '({ whitelist: true })')),
    ],
  ],
});
