import { teasApp } from '../../../test/support/swagger';
import { describeSymptom } from '../../../test/support/symptom';
import { noEnumAsApiType as rule } from './rule';

// The installed version takes an enum, so this file runs on the last one that does not.
jest.mock('@nestjs/swagger', () => require('swagger-11.2.6'));

for (const [type, remedy] of [
  ['type: Kind', 'enum: Kind'],
  ['type: () => [Kind]', 'enum: Kind, isArray: true'],
  ['type: Kind, required: true', 'type: Kind, enum: Kind'],
])
  describeSymptom(rule, `a document that cannot be made with { ${type} }`, {
    broken: {
      'app.module': teasApp(
        '@Post() add(@Body() tea: Tea) {}',
        `enum Kind { Green = 'green' } class Tea { @ApiProperty({ ${type} }) kind: Kind; }`,
      ),
      'package.json': JSON.stringify({ dependencies: { '@nestjs/swagger': '11.2.6' } }),
    },
    remedy: [[type, remedy]],
    finding: 'Tea.kind has an enum',
    observe({ app }) {
      const { DocumentBuilder, SwaggerModule } = require('@nestjs/swagger');
      try {
        const { components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
        const { kind } = components.schemas.Tea.properties;
        return (kind.items ?? kind).enum;
      } catch (error) {
        return error.message;
      }
    },
    symptom: expect.stringContaining('circular dependency'),
    cured: ['green'],
  });
