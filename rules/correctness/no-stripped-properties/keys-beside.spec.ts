import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noStrippedProperties as rule } from './rule';

const strict = (options = 'forbidNonWhitelisted: true') =>
  `app.useGlobalPipes(new ValidationPipe({ whitelist: true, ${options} }))`;
const route = (parameters: string, main = strict()) => ({
  'app.module': `class Filter { @IsString() author: string; }
    @Controller() class Books { @Get() list(${parameters}) {} }
    @Module({ controllers: [Books] }) export class AppModule {}`,
  main,
});

describeSymptom(rule, 'a query key beside the DTO', {
  broken: route(`@Query() filter: Filter, @Query('sort') sort: string`),
  remedy: [['author: string;', 'author: string; @IsString() sort: string;']],
  finding: `Filter gets 'sort' too and does not declare it`,
  observe: async ({ http }) => (await http.get('/?author=a&sort=b')).status,
  symptom: 400,
  cured: 200,
});
describeSymptom(rule, 'a GraphQL argument beside the class of arguments', {
  broken: {
    'app.module': `import { Query } from '@nestjs/graphql';
      @ArgsType() class Filter { @Field() @IsString() author: string; }
      @Resolver() class Books { @Query(() => Number) count(@Args() filter: Filter, @Args({ name: 'shelf' }) shelf: string) { return 3; } }
      @Module({ imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })], providers: [Books] }) export class AppModule {}`,
    main: strict(),
  },
  remedy: [['author: string;', 'author: string; @Field() @IsString() shelf: string;']],
  finding: 'property shelf should not exist',
  observe: async ({ http }) =>
    (await http.post('/graphql').send({ query: '{ count(author: "a", shelf: "b") }' })).body.data,
  symptom: null,
  cured: { count: 3 },
});

describeExamples(rule, {
  guilty: [],
  innocent: [
    [
      'a whitelist that only strips',
      route(`@Query() filter: Filter, @Query('sort') sort`, strict('')),
    ],
    ['another source', route(`@Query() filter: Filter, @Param('sort') sort`)],
    ['a DTO under a key', route(`@Query('filter') filter: Filter, @Query('sort') sort`)],
  ],
});
