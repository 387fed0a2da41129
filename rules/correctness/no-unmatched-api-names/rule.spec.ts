import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { documentOf, serveDocs, teasApp } from '../../../test/support/swagger';
import { noUnmatchedApiNames as rule } from './rule';

const IMPORTS = `import { ApiExcludeEndpoint, ApiParam, ApiQuery, ApiSecurity } from '@nestjs/swagger';`;
const BEARER = serveDocs('.addBearerAuth()');
const app = (members: string, main = BEARER, code = '') => ({
  'app.module': teasApp(members, IMPORTS + code),
  main,
});
const MEMBER = `@ApiBearerAuth('member') @Get() list() {}`;
const operationOf = (document) => document.paths[Object.keys(document.paths)[0]!].get;
const parameters = async (running) =>
  operationOf(await documentOf(running))
    .parameters.map(({ name }) => name)
    .sort();

describeSymptom(rule, 'a scheme that the document lacks', {
  broken: app(MEMBER),
  remedy: [['addBearerAuth()', `addBearerAuth(undefined, 'member')`]],
  finding: "Ask for 'bearer', or define 'member' with addBearerAuth()",
  async observe(running) {
    const document = await documentOf(running);
    return (
      Object.keys(operationOf(document).security[0])[0]! in document.components.securitySchemes
    );
  },
  symptom: false,
  cured: true,
});
describeSymptom(rule, 'a path parameter that the path lacks', {
  broken: app(`@ApiParam({ name: 'teaID' }) @Get(':teaId') one(@Param('teaId') id: string) {}`),
  remedy: [['teaID', 'teaId']],
  finding: "Name it 'teaId'",
  observe: parameters,
  symptom: ['teaID', 'teaId'],
  cured: ['teaId'],
});
describeSymptom(rule, 'a query parameter that is spelt otherwise', {
  broken: app(`@ApiQuery({ name: 'page_size' }) @Get() list(@Query('pageSize') size: string) {}`),
  remedy: [['page_size', 'pageSize']],
  finding: "reads 'pageSize'",
  observe: parameters,
  symptom: ['pageSize', 'page_size'],
  cured: ['pageSize'],
});

describeExamples(rule, {
  guilty: [
    [
      'an enum in a composed decorator',
      app(
        '@Auth() @Get() list() {}',
        BEARER,
        `enum Scheme { Member = 'member' } const Auth = () => applyDecorators(ApiBearerAuth(Scheme.Member));`,
      ),
      "'member'",
    ],
    [
      'the default name, with a helper that builds in steps',
      {
        ...app('@ApiBearerAuth() @Get() list() {}', `docs(app, 'jwt')`),
        docs: `export function docs(app, name) { const builder = new DocumentBuilder(); builder.addBearerAuth(undefined, name); SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, builder.build())); }`,
      },
      "defines only 'jwt'",
    ],
    [
      "the document's own requirement",
      app('', serveDocs(`.addApiKey().addSecurityRequirements('api-key')`)),
      "Ask for 'api_key'",
    ],
    [
      'a query parameter as a path parameter',
      app(`@ApiParam({ name: 'kind' }) @Get() list(@Query('kind') kind: string) {}`),
      'Use @ApiQuery()',
    ],
  ],
  innocent: [
    ['a computed scheme', app(MEMBER, serveDocs('.addBearerAuth(undefined, process.env.SCHEME)'))],
    [
      'a scheme under a condition',
      app(
        MEMBER,
        `let builder = new DocumentBuilder(); if (process.env.AUTH) builder = builder.addBearerAuth(undefined, 'member'); SwaggerModule.createDocument(app, builder.build())`,
      ),
    ],
    [
      'schemes that are added by hand',
      app(
        MEMBER,
        'const document = SwaggerModule.createDocument(app, new DocumentBuilder().build()); document.components.securitySchemes = { member: {} }',
      ),
    ],
    ['a route outside the document', app(`@ApiExcludeEndpoint() ${MEMBER}`)],
    ['a module outside the document', app(MEMBER, serveDocs('', '{ include: [class Other {}] }'))],
    ['an app without a document', app(MEMBER, '')],
    [
      "the prefix's parameter",
      app(
        `@ApiParam({ name: 'shop' }) @Get() list() {}`,
        `app.setGlobalPrefix(':shop'); ${BEARER}`,
      ),
    ],
    [
      'a query parameter that a guard may read',
      app(`@ApiQuery({ name: 'token' }) @Get() list(@Query('page') page: string) {}`),
    ],
  ],
});
