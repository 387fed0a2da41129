// Small apps that build their GraphQL schema from classes.
import type { Running } from './symptom';

export const graphqlApp = (
  code: string,
  members = '',
  root = 'forRoot({ driver: ApolloDriver, autoSchemaFile: true })',
) => `
  import { Query, registerEnumType, Scalar } from '@nestjs/graphql';
  ${code}
  @Resolver() export class Trips { @Query(() => String) ping() { return ''; } ${members} }
  @Module({ imports: [GraphQLModule.${root}], providers: [Trips] }) export class AppModule {}`;

/** Why the start failed. The library keeps its types for the whole process, so this also forgets them. */
export function failureOfSchema({ error }: Running) {
  require('@nestjs/graphql').TypeMetadataStorage.clear();
  Reflect.get(globalThis, 'GqlLazyMetadataStorageHost').lazyMetadataByTarget.clear();
  return error ? error.message + JSON.stringify(Reflect.get(error, 'details') ?? '') : 'started';
}
