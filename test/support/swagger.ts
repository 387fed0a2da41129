// Small apps that serve an OpenAPI document.
import type { Running } from './symptom';

/** For `main`. `built` are calls on the builder. */
export const serveDocs = (built = '', options = '{}') =>
  `SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, new DocumentBuilder()${built}.build(), ${options}))`;

export const teasApp = (
  members = `@Get() list() { return []; }`,
  code = '',
  decorators = '',
) => `${code}
  ${decorators} @Controller('teas') export class Teas { ${members} }
  @Module({ controllers: [Teas] }) export class AppModule {}`;

export const documentOf = async ({ http }: Running) => (await http.get('/docs-json')).body;
