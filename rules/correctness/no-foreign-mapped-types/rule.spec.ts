import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { failureOfSchema, graphqlApp } from '../../../test/support/graphql';
import { documentOf, serveDocs, teasApp } from '../../../test/support/swagger';
import { noForeignMappedTypes as rule } from './rule';

const PLAIN = `import { OmitType, PartialType } from '@nestjs/mapped-types';`;
const TEA = 'export class Tea { @ApiProperty() name: string; }';
const CHANGE = 'export class Change extends PartialType(Tea) {}';
const app = (code: string, main = serveDocs()) => ({
  'app.module': teasApp('@Patch() update(@Body() change: Change) {}', code),
  main,
});
const BARE = `${PLAIN} export class Tea { @IsString() name: string; } ${CHANGE}`;

describeSymptom(rule, 'an empty schema in the document', {
  broken: app(PLAIN + TEA + CHANGE),
  remedy: [['@nestjs/mapped-types', '@nestjs/swagger']],
  finding: 'Import PartialType from @nestjs/swagger',
  observe: async (running) =>
    Object.keys((await documentOf(running)).components.schemas.Change.properties),
  symptom: [],
  cured: ['name'],
});
describeSymptom(rule, 'a GraphQL input without fields', {
  broken: graphqlApp(
    `${PLAIN} @InputType() class Tea { @Field() name: string; } @InputType() ${CHANGE}`,
    `@Mutation(() => String) update(@Args('change') change: Change) {}`,
  ),
  remedy: [['@nestjs/mapped-types', '@nestjs/graphql']],
  finding: 'copies no @Field()',
  observe: failureOfSchema,
  symptom: expect.stringContaining('must define one or more fields'),
  cured: 'started',
});
describeSymptom(rule, "GraphQL's helper on a plain class", {
  broken: app(`import { PartialType } from '@nestjs/graphql'; ${TEA} ${CHANGE}`),
  remedy: [['@nestjs/graphql', '@nestjs/swagger']],
  finding: 'throws as the file loads',
  symptom: expect.stringContaining('Unable to find fields'),
  cured: 'started',
});

describeExamples(rule, {
  guilty: [
    [
      'a barrel',
      {
        ...app(
          `import { Optional } from './helpers'; ${TEA} export class Change extends Optional(Tea) {}`,
        ),
        helpers: `export { PartialType as Optional } from '@nestjs/mapped-types';`,
      },
      'Change extends the PartialType',
    ],
    [
      'an inner helper',
      app(
        `import { OmitType } from '@nestjs/mapped-types'; import { PartialType } from '@nestjs/swagger'; ${TEA} export class Change extends PartialType(OmitType(Tea, [])) {}`,
      ),
      'Import OmitType',
    ],
    [
      'a base class',
      app(
        `${PLAIN} ${TEA} class Base extends PartialType(Tea) {} export class Change extends Base {}`,
      ),
      'Base extends',
    ],
    [
      'what the plugin documents',
      {
        ...app(PLAIN + CHANGE),
        'tea.dto': 'export class Tea { name: string; }',
        'nest-cli.json': '{ "compilerOptions": { "plugins": ["@nestjs/swagger"] } }',
      },
      'lacks the inherited properties',
    ],
  ],
  innocent: [
    ['an app without a document', app(PLAIN + TEA + CHANGE, '')],
    ['a base that is not documented', app(BARE)],
    [
      'a class that no route shows',
      app(`${PLAIN} ${TEA} class Change {} class Draft extends PartialType(Tea) {}`),
    ],
  ],
});
