import { describeRule } from '../../../test/support/nest-app';
import { requireQueryConversion } from './rule';

const get = (parameter: string, body = '') =>
  `@Controller('a') class AController { @Get() one(${parameter}) { ${body} } }`;
const query = (property: string, source = 'Query') =>
  `class Dto { ${property}; } ${get(`@${source}() dto: Dto`)}`;
const pipe = (options: string) => ({ main: `app.useGlobalPipes(new ValidationPipe(${options}))` });
const implicit = pipe('{ transform: true, transformOptions: { enableImplicitConversion: true } }');

describeRule(
  requireQueryConversion,
  {
    guilty: [
      [
        'a validated number',
        query('@IsInt() page: number'),
        '@IsInt() rejects every request to GET /a',
      ],
      ['an unvalidated number', query('@IsOptional() page?: number'), 'gets a string'],
      [
        'an inferred type under implicit conversion',
        query('@IsInt() page = 1'),
        'Dto.page',
        implicit,
      ],
      [
        'a conversion that is thrown away',
        query('@Type(() => Number) @IsInt() page: number'),
        /thrown away.*transform: true/,
        pipe(''),
      ],
      [
        'a single value',
        get("@Query('page') page: number"),
        "@Query('page', ParseIntPipe)",
        pipe(''),
      ],
    ],
    innocent: [
      ['@Type', query('@Type(() => Number) @IsInt() page: number')],
      [
        '@Transform in a composed decorator',
        `const ToInt = () => applyDecorators(Transform(({ value }) => +value)); ${query('@ToInt() @IsInt() page: number')}`,
      ],
      ['implicit conversion', query('@IsInt() page: number'), implicit],
      ['a body', query('@IsInt() page: number', 'Body')],
      ['a single value under transform', get("@Query('page') page: number")],
      [
        'a parsing pipe',
        get("@Query('page', new DefaultValuePipe(1), ParseIntPipe) page: number"),
        pipe(''),
      ],
      [
        'conversion by hand',
        get("@Query('page') page: number", 'return Number(page ?? 1);'),
        pipe(''),
      ],
      [
        'a whitelist, which passes the converted copy on',
        query('@Type(() => Number) @IsInt() page: number'),
        pipe('{ whitelist: true }'),
      ],
    ],
  },
  pipe('{ transform: true }'),
);
