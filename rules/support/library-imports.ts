import type { Token } from '../../lib/rule-api';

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
  [/^string:THROTTLER:/, 'ThrottlerModule.forRoot()'],
  [/^string:CACHE_MANAGER$/, 'CacheModule.register()'],
  [/^typeorm#(DataSource|EntityManager)$/, 'TypeOrmModule.forRoot()'],
  [/^string:DatabaseConnection$/, 'MongooseModule.forRoot()'],
  [/^string:(.+)Repository$/, 'TypeOrmModule.forFeature([$1])'],
  [/^string:(.+)Model$/, 'MongooseModule.forFeature() with the $1 model'],
  [/^string:BullQueue_(.+)$/, "BullModule.registerQueue({ name: '$1' })"],
];

/** The import that makes a library's token available, as it would be written. */
export function libraryImportFor({ id, package: from }: Token): string | undefined {
  const [pattern, template] = (from && LIBRARY_IMPORTS.find(([one]) => one.test(id))) || [];
  return pattern && template?.replace('$1', () => pattern.exec(id)![1]!);
}
