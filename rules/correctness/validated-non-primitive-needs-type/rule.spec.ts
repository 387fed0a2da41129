import { describeRule } from '../../../test/support/nest-app';
import { validatedNonPrimitiveNeedsType } from './rule';

const dto = (property: string) =>
  `class Address { @IsString() city: string; } enum Kind { A } class Order { ${property}; }`;
const implicit = {
  main: 'app.useGlobalPipes(new ValidationPipe({ transformOptions: { enableImplicitConversion: true } }))',
};

describeRule(validatedNonPrimitiveNeedsType, {
  guilty: [
    ['a nested class', dto('@ValidateNested() to: Address'), 'Add @Type(() => Address) to to.'],
    [
      'a union without @ValidateNested',
      dto('@IsOptional() to: Address | null'),
      'Add @ValidateNested() and @Type',
    ],
    [
      'an array, which implicit conversion misses',
      dto('@ValidateNested() to: Address[]'),
      'Order.to has no @Type()',
      implicit,
    ],
    [
      'a nested interface',
      `interface Shape {} ${dto('@ValidateNested() to: Shape')}`,
      'Make Shape a class',
    ],
  ],
  innocent: [
    [
      'a value that must already be an instance',
      `import { IsInstance } from 'class-validator'; ${dto('@IsInstance(Address) to: Address')}`,
    ],
    [
      '@Type in a composed decorator',
      `const Nested = (type) => applyDecorators(ValidateNested(), Type(() => type)); ${dto('@Nested(Address) to: Address')}`,
    ],
    ['@Transform', dto('@ValidateNested() @Transform(({ value }) => value) to: Address')],
    [
      'dates, enums and primitives',
      dto('@IsDate() at: Date; @IsOptional() kind: Kind; @IsArray() tags: string[]'),
    ],
    ['implicit conversion', dto('@ValidateNested() to: Address'), implicit],
    [
      'a class with nothing to check, which must only be there',
      'class Job { id: string; } class Command { @IsDefined() job: Job; }',
    ],
    ['a property without validators', dto('to: Address')],
  ],
});
