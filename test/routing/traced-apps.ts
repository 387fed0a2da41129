import fc from 'fast-check';
import { withImports } from '../support/nest-app';

const { array, constantFrom: oneOf, record } = fc;
const sometimes = <T>(value: fc.Arbitrary<T>, one = 3) =>
  fc.oneof({ arbitrary: value, weight: 1 }, { arbitrary: fc.constant(undefined), weight: one - 1 });
const few = oneOf(0, 0, 1, 2);
const enhancers = record({ guard: few, interceptor: few, pipe: few, filter: few });
const versions = sometimes(oneOf("'1'", "'2'", "['1', '2']", 'VERSION_NEUTRAL'), 4);

/** `**` stands for a wildcard, in one of the spellings that the installed Nest takes. */
const target = record({
  path: oneOf('a', 'b', 'a/b', 'a/:id', 'b/a', 'a/**', '**', '**', '/', ':key/b', '/b/'),
  method: sometimes(oneOf('GET', 'POST', 'ALL'), 2),
  version: sometimes(oneOf('1', '2'), 5),
  spelling: fc.nat(2),
});
const handler = record({
  method: oneOf('Get', 'Get', 'Post', 'All'),
  path: oneOf('', 'a', 'b', ':id', ':id', ':id/b', '**'),
  versions,
  enhancers,
  parameters: array(
    record({
      from: oneOf('Param', 'Query', 'Body', 'Own', 'UploadedFile', 'Headers', 'Ip', 'Req'),
      pipes: few,
    }),
    { maxLength: 3 },
  ),
});
const binding = record({
  module: fc.nat(3),
  applied: array(oneOf('class', 'function'), { minLength: 1, maxLength: 2 }),
  targets: array(fc.oneof({ arbitrary: target, weight: 2 }, { arbitrary: fc.nat(2), weight: 1 }), {
    minLength: 1,
    maxLength: 2,
  }),
  excluded: array(target, { maxLength: 1 }),
});

/** Each controller sits in a module of its own. A number among a binding's targets is a controller. */
export const tracedApps = record({
  adapter: oneOf('express', 'fastify'),
  lenient: fc.subarray([
    'ignoreTrailingSlash: true',
    'caseSensitive: false',
    'ignoreDuplicateSlashes: true',
  ]),
  prefix: sometimes(fc.subarray(['a/b', 'b/:id', 'b']), 2),
  versioning: sometimes(record({ type: oneOf('URI', 'HEADER'), hasDefault: fc.boolean() }), 2),
  used: array(
    oneOf('', "'/a'", "'/api/a'", "'/api'", "['/b', '/api/b/']", "'/a/:id'", "'/api/v1'"),
    { maxLength: 3 },
  ),
  globals: enhancers,
  provided: enhancers,
  controllers: fc.uniqueArray(
    record({
      path: oneOf('', 'a', 'a', 'b'),
      routerPath: sometimes(oneOf('/a', 'b'), 6),
      versions,
      enhancers,
      handlers: fc.uniqueArray(handler, {
        minLength: 1,
        maxLength: 3,
        selector: ({ path }) => path,
      }),
    }),
    { minLength: 1, maxLength: 3, selector: ({ path }) => path },
  ),
  bindings: array(binding, { minLength: 1, maxLength: 4 }),
});

export type TracedApp = typeof tracedApps extends fc.Arbitrary<infer App> ? App : never;

const BODIES = {
  guard: (name) => `canActivate() { trace.push('${name}'); return true; }`,
  interceptor: (name) => `intercept(_, next) { trace.push('${name}'); return next.handle(); }`,
  pipe: (name) => `transform(value, { data }) { trace.push('${name} on ' + data); return value; }`,
  filter: () => 'catch() {}',
  middleware: (name) => `use(_, __, next) { trace.push('${name}'); next(); }`,
};
const KINDS = ['guard', 'interceptor', 'pipe', 'filter'] as const;
const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

/**
 * An app in which everything that runs adds its name to `trace`. Each handler throws, and each filter
 * notes that it was asked and declines.
 */
export function sourceOf(app: TracedApp, major: number) {
  const declarations: string[] = [];
  const declare = (kind: keyof typeof BODIES | 'function') => {
    const name = `${capital(kind)}${declarations.length}`;
    const declines = `class Not${name} { static [Symbol.hasInstance]() { trace.push('${name}'); return false; } } @Catch(Not${name})`;
    declarations.push(
      kind === 'function'
        ? `function ${name.toLowerCase()}(_, __, next) { trace.push('${name.toLowerCase()}'); next(); }`
        : `${kind === 'filter' ? declines : '@Injectable()'} class ${name} { ${BODIES[kind](name)} }`,
    );
    return kind === 'function' ? name.toLowerCase() : name;
  };
  const several = (length: number, make: () => string) => Array.from({ length }, make);
  const bound = (counts: TracedApp['globals']) =>
    KINDS.filter((kind) => counts[kind] > 0)
      .map((kind) => `@Use${capital(kind)}s(${several(counts[kind], () => declare(kind))})`)
      .join(' ');
  const isFastify = app.adapter === 'fastify';
  const wildcards = major > 10 ? ['*', '*rest', '{*rest}'] : ['*', '*', '(.*)'];
  const targetOf = (one: TracedApp['bindings'][0]['targets'][0]) => {
    if (typeof one === 'number') return `C${one % app.controllers.length}`;
    const path = `'${one.path.replace('**', wildcards[one.spelling])}'`;
    const version = one.version && app.versioning ? `, version: '${one.version}'` : '';
    return one.method ? `{ path: ${path}, method: RequestMethod.${one.method}${version} }` : path;
  };
  const configure = (module: number) => {
    const calls = app.bindings
      .filter((one) => one.module % (app.controllers.length + 1) === module)
      .map(({ applied, excluded, targets }) => {
        const names = applied.map((form) => declare(form === 'class' ? 'middleware' : form));
        const exclude = excluded.length > 0 ? `.exclude(${excluded.map(targetOf)})` : '';
        return `consumer.apply(${names})${exclude}.forRoutes(${targets.map(targetOf)});`;
      });
    return calls.length > 0 ? `configure(consumer) {\n  ${calls.join('\n  ')}\n}` : '';
  };

  const controllers = app.controllers.map((controller, c) => {
    const methods = controller.handlers.map((one, h) => {
      const parameters = one.parameters.map(({ from, pipes }, p) => {
        const own = several(pipes, () => declare('pipe'));
        return /Headers|Ip|Req/.test(from) ? `@${from}() p${p}` : `@${from}('p${p}', ${own}) p${p}`;
      });
      const path = one.path.replace('**', isFastify || major <= 10 ? '*' : '*rest');
      return `
  @${one.method}('${path}') ${one.versions ? `@Version(${one.versions})` : ''} ${bound(one.enhancers)}
  h${h}(${parameters.join(', ')}) { trace.push('C${c}.h${h}()'); throw new Error(); }`;
    });
    return `@Controller({ path: '${controller.path}', version: ${controller.versions} }) ${bound(controller.enhancers)}
class C${c} {${methods.join('')}\n}`;
  });
  const modules = app.controllers.map(
    (_, c) => `@Module({ controllers: [C${c}] }) class M${c} { ${configure(c + 1)} }`,
  );
  const mounts = app.controllers.flatMap(({ routerPath }, c) =>
    routerPath ? `{ path: '${routerPath}', module: M${c} }` : [],
  );
  const providers = KINDS.flatMap((kind) =>
    several(
      app.provided[kind],
      () => `{ provide: APP_${kind.toUpperCase()}, useClass: ${declare(kind)} }`,
    ),
  );
  const options = major > 10 ? `routerOptions: { ${app.lenient} }` : app.lenient;
  const { prefix, versioning } = app;
  const rest = `${controllers.join('\n')}
${modules.join('\n')}
@Module({ imports: [${modules.map((_, c) => `M${c}`)}, RouterModule.register([${mounts}])], providers: [${providers}] })
class AppModule { ${configure(0)} }

async function bootstrap() {
  const app = await NestFactory.create(AppModule, ${isFastify ? `new FastifyAdapter({ ${options} }), ` : ''}{ logger: false, abortOnError: false });
  ${app.used.map((path) => `app.use(${path && `${path}, `}${declare('function')});`).join('\n  ')}
  ${prefix ? `app.setGlobalPrefix('api', { exclude: ${JSON.stringify(prefix)} });` : ''}
  ${versioning ? `app.enableVersioning({ type: VersioningType.${versioning.type}, header: 'x-version', defaultVersion: ${versioning.hasDefault ? "'1'" : undefined} });` : ''}
  ${KINDS.map((kind) => `app.useGlobal${capital(kind)}s(${several(app.globals[kind], () => `new ${declare(kind)}()`)});`).join('\n  ')}
  await app.listen(0, '127.0.0.1');
  listening = app.getHttpServer();
}
export let listening;
export const started = bootstrap();`;
  return withImports(`import { createParamDecorator, Headers, Ip, Req, UploadedFile } from '@nestjs/common';
export const trace = [];
const Own = createParamDecorator(() => 1);
${declarations.join('\n')}
${rest}`);
}
