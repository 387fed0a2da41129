import fc from 'fast-check';

const index = fc.nat(11);
const sometimes = (weight: number) =>
  fc.integer({ min: 1, max: 100 }).map((roll) => roll <= weight);

/** With `@Optional()`, `@Inject()` or both on their parameters. Half of the classes extend none. */
const LIBRARY_BASES = [
  'ConsoleLogger',
  'JwtService',
  'ThrottlerGuard',
  "AuthGuard('jwt')",
  'ClassSerializerInterceptor',
];
const BASES = [...LIBRARY_BASES.map(() => undefined), ...LIBRARY_BASES];
const LIBRARY_IMPORTS = `import { ConsoleLogger } from '@nestjs/common';
import { ClientsModule } from '@nestjs/microservices';
import { ThrottlerGuard, ThrottlerModule } from '@nestjs/throttler';`;

const providerShape = fc.record({
  module: index,
  form: fc.constantFrom('class', 'class', 'class', 'string', 'symbol', 'factory', 'alias'),
  base: fc.constantFrom(...BASES),
  exported: sometimes(88),
  needs: fc.array(fc.record({ on: index, optional: sometimes(10), imported: sometimes(88) }), {
    maxLength: 2,
  }),
});

const moduleShape = fc.record({
  global: sometimes(15),
  dynamic: sometimes(25),
  extraImports: fc.array(
    fc.record({ on: index, passedOn: sometimes(50), forward: sometimes(70) }),
    { maxLength: 1 },
  ),
  strayExport: sometimes(3),
  /** A library's module, whose options import a module and inject a provider. */
  client: fc.option(fc.record({ on: index, imported: sometimes(85), listed: fc.boolean() }), {
    freq: 2,
  }),
});

export const graphs = fc.record({
  modules: fc.array(moduleShape, { minLength: 2, maxLength: 5 }),
  providers: fc.array(providerShape, { minLength: 2, maxLength: 7 }),
  throttled: sometimes(85),
  barrel: fc.constantFrom('none', 'none', 'forwards', 'backwards'),
});

type Graph = typeof graphs extends fc.Arbitrary<infer Value> ? Value : never;

/** The graph as an app's files: one for each provider and module, so that file cycles are real. */
export function filesOf({ modules, providers, barrel, throttled }: Graph) {
  const homeOf = (p: number) => providers[p].module % modules.length;
  const isClass = (p: number) => providers[p].form === 'class';
  const tokenOf = (p: number) => (isClass(p) ? `P${p}` : `T${p}`);
  // Providers need only earlier ones, so that Nest can never wait for ever.
  const needsOf = (p: number) =>
    p === 0 ? [] : providers[p].needs.map((need) => ({ ...need, on: need.on % p }));
  const from = (p: number) => (barrel === 'none' ? `./p${p}` : './providers');
  const files: Record<string, string> = {};

  providers.forEach(({ form, base }, p) => {
    const needs = needsOf(p);
    const parameters = needs.map(
      ({ on, optional }, at) =>
        `${optional ? '@Optional() ' : ''}${isClass(on) ? `d${at}: P${on}` : `@Inject(T${on}) d${at}`}`,
    );
    const inject = needs.map(({ on, optional }) =>
      optional ? `{ token: ${tokenOf(on)}, optional: true }` : tokenOf(on),
    );
    const entry = {
      class: `P${p}`,
      factory: `{ provide: T${p}, useFactory: (...all) => all, inject: [${inject}] }`,
      alias: needs[0] && `{ provide: T${p}, useExisting: ${tokenOf(needs[0].on)} }`,
    }[form];
    files[`p${p}`] = [
      ...new Set(needs.map(({ on }) => `import { ${tokenOf(on)} } from '${from(on)}';`)),
      `export const T${p} = ${form === 'symbol' ? "Symbol('token')" : `'token-${p}'`};`,
      LIBRARY_IMPORTS,
      `@Injectable() export class P${p} ${base ? `extends ${base}` : ''} { constructor(${parameters}) { ${base ? 'super();' : ''} } onModuleInit() {} }`,
      `export const provider${p} = ${entry ?? `{ provide: T${p}, useClass: P${p} }`};`,
    ].join('\n');
  });
  const order = [...providers.keys()];
  files.providers = (barrel === 'backwards' ? order.toReversed() : order)
    .map((p) => `export * from './p${p}';`)
    .join('\n');

  modules.forEach(({ global, dynamic, extraImports, strayExport, client }, m) => {
    const own = order.filter((p) => homeOf(p) === m);
    const needed = own
      .flatMap(needsOf)
      .filter(({ imported }) => imported)
      .map(({ on }) => ({ on: homeOf(on), passedOn: false, forward: homeOf(on) > m }));
    const wanted = [
      ...needed,
      ...extraImports.map((entry) => ({ ...entry, on: entry.on % modules.length })),
    ];
    const imports = [
      ...new Map(wanted.filter(({ on }) => on !== m).map((entry) => [entry.on, entry])).values(),
    ];
    const written = ({ on, forward }) => (forward ? `forwardRef(() => M${on})` : `M${on}`);
    const exported = [
      ...new Set([...own.filter((p) => providers[p].exported), ...(strayExport ? [0] : [])]),
    ];
    const contents = `providers: [${own.map((p) => `provider${p}`)}], exports: [${[...exported.map(tokenOf), ...imports.filter(({ passedOn }) => passedOn).map(written)]}]`;
    // Only from an earlier module, so that the library's module never imports its importer.
    const asked = client && order.filter((p) => homeOf(p) < m).at(client.on % 2 ? -1 : 0);
    const clients =
      client && typeof asked === 'number'
        ? `[{ name: 'client${m}', imports: [${client.imported ? `Home` : ''}], inject: [Asked], useFactory: () => ({}) }]`
        : undefined;
    const library = clients
      ? [`ClientsModule.registerAsync(${client!.listed ? clients : `{ clients: ${clients} }`})`]
      : [];
    files[`m${m}`] = [
      LIBRARY_IMPORTS,
      ...imports.map(({ on }) => `import { M${on} } from './m${on}';`),
      ...own.map((p) => `import { provider${p} } from '${from(p)}';`),
      ...exported.map((p) => `import { ${tokenOf(p)} } from '${from(p)}';`),
      ...(clients
        ? [
            `import { M${homeOf(asked!)} as Home } from './m${homeOf(asked!)}';`,
            `import { ${tokenOf(asked!)} as Asked } from '${from(asked!)}';`,
          ]
        : []),
      global && !dynamic ? '@Global()' : '',
      `@Module({ imports: [${[...imports.map(written), ...library]}], ${dynamic ? '' : contents} })`,
      `export class M${m} { static forRoot() { return { module: M${m}, global: ${global}, ${contents} }; } }`,
    ].join('\n');
  });
  // An heir's own token may leave only the storage missing, whose symbol the source does not know.
  const hasThrottler =
    throttled || order.some((p) => providers[p].base === 'ThrottlerGuard' && needsOf(p).length > 0);
  files['app.module'] = [
    LIBRARY_IMPORTS,
    ...modules.map((_, m) => `import { M${m} } from './m${m}';`),
    `@Module({ imports: [${modules.map(({ dynamic }, m) => (dynamic ? `M${m}.forRoot()` : `M${m}`))}, ${hasThrottler ? 'ThrottlerModule.forRoot([])' : ''}] }) export class AppModule {}`,
  ].join('\n');
  return files;
}
