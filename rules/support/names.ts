import type {
  App,
  HandlerNode,
  Location,
  ModuleNode,
  ProviderNode,
  SourceProperty,
} from '../../lib/rule-api';

// How messages name the parts of an app.

/** The class behind a provider, since that is what a reader looks for, or else its token. */
export function nameOf(app: App, provider: ProviderNode): string {
  const built = provider.kind === 'class' ? app.classOf(provider)?.name : undefined;
  return (
    built ?? (provider.kind === 'factory' ? `the factory for ${provider.name}` : provider.name)
  );
}

/** ` at mail.module.ts:9`, or nothing without sources. */
export function atPlace(at: Location | undefined): string {
  return at ? ` at ${fileNameOf(at.file)}:${at.line}` : '';
}

/** "the `exports` of MailModule at mail.module.ts:9" */
export function listName(
  module: ModuleNode,
  list: 'imports' | 'providers' | 'controllers' | 'exports',
): string {
  return `the \`${list}\` of ${module.name}${atPlace(module.lists?.[list] ?? module.at)}`;
}

/** `GET /users/:id` where the route is known, else `UsersController.findOne()`. */
export function routeNameOf(app: App, handler: HandlerNode): string {
  return app.routing.routesOf(handler.id)[0]?.name ?? `${handler.name}()`;
}

export function fileNameOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

export function propertyNameOf({ owner, name }: SourceProperty): string {
  return `${owner.name}.${name}`;
}
