import type { AppContext, ModuleNode, Token } from '../../../lib/rule-api';
import { moduleThatExports } from '../../support/modules';
import { listName } from '../../support/wiring';

interface Remedy {
  readonly cause: string;
  readonly help: string;
}

/** What brings a library's token into a module, by the token's id. */
const LIBRARY_IMPORTS: readonly (readonly [RegExp, string])[] = [
  [/^@nestjs\/config#/, 'ConfigModule'],
  [/^string:CONFIGURATION\((.*)\)$/, "ConfigModule.forFeature() with the '$1' namespace"],
  [/^@nestjs\/jwt#/, 'JwtModule.register()'],
  [/^@nestjs\/axios#/, 'HttpModule'],
  [/^@nestjs\/cqrs#/, 'CqrsModule'],
  [/^@nestjs\/schedule#/, 'ScheduleModule.forRoot()'],
  [/^eventemitter2#/, 'EventEmitterModule.forRoot()'],
  [/^@nestjs\/core#(DiscoveryService|MetadataScanner)$/, 'DiscoveryModule'],
  [/^string:CACHE_MANAGER$/, 'CacheModule.register()'],
  [/^typeorm#(DataSource|EntityManager)$/, 'TypeOrmModule.forRoot()'],
  [/^string:DatabaseConnection$/, 'MongooseModule.forRoot()'],
  [/^string:(.+)Repository$/, 'TypeOrmModule.forFeature([$1])'],
  [/^string:(.+)Model$/, 'MongooseModule.forFeature() with the $1 model'],
  [/^string:BullQueue_(.+)$/, "BullModule.registerQueue({ name: '$1' })"],
];

const OTHER_REMEDIES: Readonly<Record<string, string>> = {
  'typeorm#Repository': 'Put @InjectRepository(TheEntity) on the parameter.',
  'mongoose#Model': 'Put @InjectModel(TheModel.name) on the parameter.',
  'mongoose#Connection': 'Put @InjectConnection() on the parameter.',
  '@nestjs/common#Logger': 'Create it with new Logger(context) instead of injecting it.',
};

/** Why the token is not available in the module, and the edit that makes it so. */
export function remedyFor({ app, codebase }: AppContext, module: ModuleNode, token: Token): Remedy {
  const imports = module.package
    ? `the \`imports\` option of this ${module.name} call`
    : listName(module, 'imports');
  const owners = app.wiring
    .providersFor(token)
    .map((provider) => app.module(provider.module))
    .filter((owner) => !owner.package);
  const exporter =
    owners.find(({ exports }) => exports.some((entry) => entry.token.id === token.id)) ??
    moduleThatExports(codebase, token);
  if (exporter) {
    return {
      cause: `${module.name} does not import ${exporter.name}, which exports it`,
      help: `Add ${exporter.name} to ${imports}.`,
    };
  }
  const [owner] = owners;
  if (owner) {
    return {
      cause: `${owner.name} provides it without exporting it, and ${module.name} does not import ${owner.name}`,
      help: `Add ${token.name} to ${listName(owner, 'exports')}, and ${owner.name} to ${imports}.`,
    };
  }
  const cause = `nothing in ${module.name} or its imports provides it`;
  const [pattern, template] =
    (token.package && LIBRARY_IMPORTS.find(([candidate]) => candidate.test(token.id))) || [];
  if (pattern && template) {
    return {
      cause,
      help: `Add ${template.replace('$1', () => pattern.exec(token.id)![1]!)} to ${imports}.`,
    };
  }
  const isConstructible = token.kind === 'class' && !codebase.classById(token.id)?.isAbstract;
  const entry = isConstructible ? token.name : `a provider for ${token.name}`;
  return {
    cause,
    help: OTHER_REMEDIES[token.id] ?? `Add ${entry} to ${listName(module, 'providers')}.`,
  };
}
