import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { resolverMatchesReturnType as rule } from './rule';

const app = (
  type: string,
  method: string,
  code = '',
) => `import { Int, Query } from '@nestjs/graphql';
  @ObjectType() class Seat { @Field() row: string; } const seat = { row: 'A' }; ${code}
  @Resolver(() => Seat) class Seats { @Query(() => ${type}) ${method} }
  @Module({
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })],
    providers: [Seats],
  }) export class AppModule {}`;

for (const [title, wrong, right, method, finding] of [
  [
    'a list for an object',
    'Seat',
    '[Seat]',
    'async find(): Promise<Seat[]> { return [seat]; }',
    'gives one Seat, but it returns a list',
  ],
  [
    'an object for a list',
    '[Seat]',
    'Seat',
    'find(): Seat | null { return seat; }',
    'gives a list, but it returns one Seat',
  ],
  [
    'a boolean for an object',
    'Seat',
    'Boolean',
    'find(): boolean { return true; }',
    'but it returns a boolean',
  ],
  [
    'an object for a number',
    'Int',
    'Seat',
    'find(): Seat { return seat; }',
    'gives one Int, but it returns one Seat',
  ],
] as const)
  describeSymptom(rule, title, {
    broken: app(wrong, method),
    remedy: app(right, method),
    finding,
    observe: async ({ http }) => {
      const answers = await Promise.all(
        ['{ find }', '{ find { row } }'].map((query) => http.post('/graphql').send({ query })),
      );
      return answers.some(({ body }) => !body.errors);
    },
    symptom: false,
    cured: true,
  });

describeExamples(rule, {
  guilty: [
    ['an alias', app('Seat', 'find(): Row { return []; }', 'type Row = Seat[];'), 'returns a list'],
  ],
  innocent: [
    [
      'another class',
      app('Seat', 'find(): Stool { return seat; }', '@ObjectType() class Stool {}'),
    ],
    [
      'a custom scalar',
      app('Json', 'find(): Seat[] { return []; }', `import Json from 'graphql-type-json';`),
    ],
    ['a union of shapes', app('[Seat]', 'find(): Seat | Seat[] { return []; }')],
    [
      'an id whose fields have resolvers',
      app(
        'Seat',
        `find(): string { return 'A1'; } @ResolveField(() => String) row() { return 'A'; }`,
      ),
    ],
    [
      'an interceptor that wraps the result',
      app(
        'Seat',
        '@UseInterceptors(First) find(): Seat[] { return []; }',
        'class First { intercept(context, next) { return next.handle().pipe(map(([one]) => one)); } }',
      ),
    ],
  ],
});
