import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { failureOfSchema, graphqlApp } from '../../../test/support/graphql';
import { noMismatchedGraphqlTypes as rule } from './rule';

const POINT = '@ObjectType() export class Point { @Field() lat: number; }';
const PLAN = `@InputType() export class Plan { @Field(() => Point) start: Point; }`;
const TAKES = `@Mutation(() => String) plan(@Args('plan') plan: Plan) {}`;
const KIND = `enum Kind { Bus = 'bus' }`;
const BY_KIND = `@Query(() => [Kind]) kinds() {}`;
const fails = (text: string) => ({
  observe: failureOfSchema,
  symptom: expect.stringContaining(text),
  cured: 'started',
});

describeSymptom(rule, 'an output type in an input', {
  broken: graphqlApp(POINT + PLAN, TAKES),
  remedy: [['@ObjectType()', `@InputType('PointInput') @ObjectType()`]],
  finding: 'Plan.start uses Point as input, but Point is only an @ObjectType()',
  ...fails('GraphQL input type'),
});
describeSymptom(rule, 'an input type as a result', {
  broken: graphqlApp(POINT.replace('Object', 'Input'), '@Query(() => Point) depot() {}'),
  remedy: [['@InputType()', '@ObjectType()']],
  finding: 'Trips.depot() uses Point as a result',
  ...fails('Cannot determine a GraphQL output type'),
});
describeSymptom(rule, 'an input type for all arguments', {
  broken: graphqlApp(
    POINT.replace('Object', 'Input'),
    '@Query(() => String) near(@Args() point: Point) {}',
  ),
  remedy: [['@Args()', `@Args('point')`]],
  finding: "Name the argument, as in @Args('input')",
  ...fails('cannot be found in the registry'),
});
describeSymptom(rule, 'an enum that is not registered', {
  broken: graphqlApp(KIND, BY_KIND),
  remedy: [[KIND, `${KIND} registerEnumType(Kind, { name: 'Kind' });`]],
  finding: 'is not given to registerEnumType()',
  ...fails('Cannot determine a GraphQL output type'),
});
describeSymptom(rule, 'a field that a mapped type brings', {
  broken: graphqlApp(
    `import { PickType } from '@nestjs/graphql'; ${POINT}
    @ObjectType() class Trip { @Field() name: string; @Field(() => [Point]) stops: Point[]; }
    @InputType() class Plan extends PickType(Trip, ['name', 'stops'], InputType) {}`,
    TAKES,
  ),
  remedy: [[`, 'stops'`, '']],
  finding: 'Plan.stops uses Point as input',
  ...fails('GraphQL input type'),
});

describeExamples(rule, {
  guilty: [
    [
      'a base class, with async options',
      graphqlApp(
        `${POINT} @InputType({ isAbstract: true }) class Base { @Field() start: Point; } @InputType() class Plan extends Base {}`,
        TAKES,
        'forRootAsync({ driver: ApolloDriver, useFactory: () => ({ autoSchemaFile: true }) })',
      ),
      /^fatal: Plan.start/,
    ],
    [
      'a composed decorator',
      graphqlApp(
        `${POINT} const Many = (type) => applyDecorators(Field(() => [type])); @InputType() class Plan { @Many(Point) stops: Point[]; }`,
        TAKES,
      ),
      'Plan.stops',
    ],
    [
      'a class without a decorator',
      graphqlApp('class Plan { @Field() name: string; }', TAKES),
      'Plan has no @InputType()',
    ],
    [
      'computed options, as not fatal',
      graphqlApp(POINT + PLAN, TAKES, 'forRoot(JSON.parse(process.env.GQL))'),
      /^Plan.start/,
    ],
  ],
  innocent: [
    ['an input that no operation takes', graphqlApp(POINT + PLAN)],
    [
      'a class that a scalar stands for',
      graphqlApp(
        `class Point {} @Scalar('Point', () => Point) class PointScalar {} ${PLAN}`,
        TAKES,
      ),
    ],
    [
      'a class that the options map to a scalar',
      graphqlApp(
        `class Point {} ${PLAN}`,
        TAKES,
        'forRoot({ autoSchemaFile: true, buildSchemaOptions: { scalarsMap: [{ type: Point }] } })',
      ),
    ],
    [
      'a class that is marked by hand',
      graphqlApp(`class Point {} InputType()(Point); ${PLAN}`, TAKES),
    ],
    [
      'enums that a helper registers',
      graphqlApp(
        `${KIND} function register(type, name) { registerEnumType(type, { name }); } register(Kind, 'Kind');`,
        BY_KIND,
      ),
    ],
    [
      'a schema that is written by hand',
      graphqlApp(POINT + PLAN, TAKES, `forRoot({ typePaths: ['*.graphql'] })`),
    ],
  ],
});
