import { identify } from '../../lib/engine/merge/identities';
import type { AppModel, SettingName } from '../../lib/model/app-model';
import type { Enhancer, HandlerNode, RoutePattern } from '../../lib/model/handlers';
import type { Token } from '../../lib/model/token';
import type { Codebase } from '../../lib/static/codebase/declarations';

/** Each statement about an app, by what it is about. `?` stands for a part that is not known. */
type Facts = Map<string, readonly string[]>;

/** Puts one model's ids in the source's terms. */
interface Terms {
  token(token: Token): Token;
  class(id: string): string;
  module(id: string): string;
}

const UNKNOWN = '?';
const KINDS = ['guard', 'interceptor', 'pipe', 'filter'] as const;
const ROUTER: SettingName[] = ['prefix', 'prefixExclusions', 'versioning'];

/**
 * Where the source claims to know something and the container says otherwise, one line each. Empty
 * when they agree. Libraries' own modules and whatever either side marks as unknown are left out.
 */
export function disagreements(source: AppModel, container: AppModel, codebase: Codebase) {
  const same = <Value>(value: Value) => value;
  const written = factsOf(source, { token: same, class: same, module: same });
  const seen = factsOf(container, identify(container, source, codebase));
  const isOpen = source.modules.some(({ gaps }) => gaps.some(({ reach }) => reach === 'anything'));
  const conditional = [...source.modules, ...source.providers].some((it) => it.conditional);

  const lines: string[] = [];
  for (const subject of new Set([...written.keys(), ...seen.keys()])) {
    const [left, right] = [written.get(subject), seen.get(subject)];
    const mayLack = left
      ? subject.startsWith('(optional)')
      : isOpen || conditional || subject.startsWith('(optional)');
    const agree =
      left && right
        ? left.length === right.length &&
          left.every((part, at) => part === right[at] || part === UNKNOWN || right[at] === UNKNOWN)
        : mayLack;
    if (!agree)
      lines.push(`${subject}: source [${left?.join(', ')}], container [${right?.join(', ')}]`);
  }
  return lines;
}

function factsOf(model: AppModel, terms: Terms): Facts {
  const facts: Facts = new Map();
  const isSource = model.witnesses.includes('source');
  /** One that a side may leave out, because it does not know. */
  const state = (subject: string, parts: readonly unknown[], isKnown = true) =>
    isKnown &&
    facts.set(
      `(optional) ${subject}`,
      parts.map((part) => (typeof part === 'string' ? part : String(JSON.stringify(part)))),
    );
  /** One that both sides must have. */
  const exists = (subject: string, isKnown = true) => isKnown && facts.set(subject, []);
  const knows = (...names: SettingName[]) =>
    !names.some((it) => model.settings.unknown.includes(it));
  const token = (value: Token) => {
    // What `import type` leaves of a library's name depends on whether that is a class.
    const isUnsure = value.kind === 'library' || value.erasure?.meant?.kind === 'library';
    return value.kind === 'unknown' || isUnsure ? UNKNOWN : terms.token(value).id;
  };
  const classId = (id: string | undefined) => (id === undefined ? UNKNOWN : terms.class(id));
  const pattern = ({ method, path, exact }: RoutePattern) =>
    `${method} ${path.replace(/^\//, '')} ${!!exact}`;
  const enhancers = (subject: string, bound: readonly Enhancer[], isKnown: (kind) => boolean) => {
    for (const kind of KINDS) {
      const own = bound.filter((it) => it.kind === kind);
      const parts = own.flatMap((it) => [
        it.level,
        classId(it.class),
        it.form === 'unknown' ? UNKNOWN : it.form,
        ...(['whitelist', 'transform', 'enableImplicitConversion'] as const).map(
          (key) => it.validation?.[key] ?? UNKNOWN,
        ),
      ]);
      const isExact = !own.some((it) => it.conditional || (isSource && it.form === 'unknown'));
      state(`${kind}s of ${subject}`, parts, isKnown(kind) && isExact);
    }
  };

  const modules = model.modules.filter((it) => it.package === undefined);
  const own = new Set(modules.map(({ id }) => id));
  const sure = (items: readonly { conditional?: boolean }[]) => !items.some((it) => it.conditional);
  const hasNoGaps = (list: string, among = modules) =>
    among.every(({ gaps }) => gaps.every((it) => it.list !== list));
  const order = modules.map(({ id }) => terms.module(id));
  state('order of modules', order, sure(modules) && hasNoGaps('imports'));
  for (const module of modules) {
    const id = terms.module(module.id);
    exists(`module ${id}`, !module.conditional);
    state(`module ${id}`, [module.global, module.dynamic !== undefined, module.routerPath]);
    const imports = new Map(
      module.imports.map((it) => [it.module, [token(it.token), it.forwardRef]]),
    );
    const isPlain =
      sure(module.imports) && module.imports.every((it) => it.name !== 'ConditionalModule');
    state(
      `imports of ${id}`,
      [...imports.values()].flat(),
      isPlain && hasNoGaps('imports', [module]),
    );
    const exports = [...new Set(module.exports.map((it) => token(it.token)))];
    state(`exports of ${id}`, exports, sure(module.exports) && hasNoGaps('exports', [module]));
    for (const role of ['provider', 'controller', 'enhancer', 'middleware']) {
      const listed = model.providers.filter((it) => it.module === module.id && it.role === role);
      const tokens = listed
        .filter((it) => role !== 'enhancer' || terms.token(it.token).package === undefined)
        .map((it) => token(it.token));
      const isKnown = sure(listed) && !tokens.includes(UNKNOWN) && module.gaps.length === 0;
      state(
        `${role}s of ${id}`,
        tokens.sort(),
        isKnown && (role !== 'middleware' || knows('middleware')),
      );
    }
  }

  for (const provider of model.providers) {
    if (!own.has(provider.module) || provider.replaced || provider.conditional) continue;
    const built = provider.kind === 'class' ? classId(provider.class) : UNKNOWN;
    const which = provider.name.includes('APP_') ? ` ${built}` : '';
    const subject = `${provider.role} ${token(provider.token)}${which} in ${terms.module(provider.module)}`;
    if (subject.includes(` ${UNKNOWN} `) || provider.kind === 'unknown') continue;
    const isLibrary =
      provider.kind === 'class' && model.classes[provider.class ?? '']?.package !== undefined;
    state(subject, [provider.kind, built, isLibrary ? UNKNOWN : provider.scope]);
    // The order of properties is of no consequence.
    const injections = provider.injections
      .toSorted((a, b) => (a.index ?? 1e3) - (b.index ?? 1e3) || a.name.localeCompare(b.name))
      .flatMap((it) => [it.site, token(it.token), it.explicit, it.optional, it.forwardRef]);
    state(`injections of ${subject}`, injections, provider.injectionsKnown);
  }

  for (const node of Object.values(model.classes)) {
    if (node.package !== undefined) continue;
    const subject = `class ${terms.class(node.id)}`;
    const isPlain = !isSource || node.complete;
    state(subject, [node.marks.toSorted(), node.parent && terms.class(node.parent)], isPlain);
    state(`catches of ${subject}`, node.catches?.map(token) ?? ['no @Catch']);
    state(
      `scheduled of ${subject}`,
      node.scheduled.map(({ name }) => name),
      isPlain,
    );
  }

  const nameOf = (handler: HandlerNode) =>
    `${handler.kind} ${terms.class(handler.class)}.${handler.method} in ${terms.module(handler.module)}`;
  const handlers = model.handlers.filter(({ module }) => own.has(module));
  const trimmed = (paths: readonly string[]) => paths.map((path) => path.replace(/^\/|\/$/g, ''));
  for (const handler of handlers) {
    const subject = nameOf(handler);
    const { http, messaging, parameters } = handler;
    exists(subject, !handler.conditional);
    if (http?.known)
      state(subject, [
        http.method,
        trimmed(http.controllerPaths),
        trimmed(http.paths),
        http.versions,
        http.hosts,
      ]);
    if (messaging) state(subject, [messaging.patterns ?? UNKNOWN, messaging.transport]);
    enhancers(subject, handler.enhancers, () => handler.enhancersKnown);
    for (const it of parameters) {
      const where = `parameter ${it.index} of ${subject}`;
      const key = it.keyUnknown ? UNKNOWN : it.key;
      state(where, [
        handler.kind === 'http' ? it.source : UNKNOWN,
        key,
        !!it.passthrough,
        token(it.type),
      ]);
      enhancers(where, it.pipes, (kind) => kind === 'pipe');
    }
  }

  const handlerNames = new Map(handlers.map((handler) => [handler.id, nameOf(handler)]));
  const routes = model.routes
    .filter(({ handler }) => handlerNames.has(handler))
    .map(({ name, versions, hosts, handler }) => [
      name,
      versions,
      hosts,
      handlerNames.get(handler),
    ]);
  const hasAllRoutes =
    sure(handlers) &&
    handlers.every(({ http }) => http?.known ?? true) &&
    hasNoGaps('controllers') &&
    hasNoGaps('imports');
  state('routes', routes, hasAllRoutes && knows(...ROUTER));
  state(
    'router entries',
    model.routerEntries.map((it) => [terms.class(it.class), it.path]),
  );

  const { settings } = model;
  enhancers('the app', settings.enhancers, knows);
  for (const name of ['adapter', 'routeResolution', 'shutdownHooks'] as const)
    state(name, [settings[name]], knows(name));
  state('prefix', trimmed([settings.prefix ?? '']), knows('prefix'));
  state(
    'exclusions',
    settings.prefixExclusions.map(({ method, path }) => [method, ...trimmed([path])]),
    knows('prefixExclusions'),
  );
  const { type, defaultVersions, prefix, key } = settings.versioning ?? {};
  state('versioning', [type, defaultVersions, prefix, key], knows('versioning'));
  const bindings = model.middleware
    .filter(({ module }) => own.has(module))
    .flatMap((it) => [
      terms.module(it.module),
      it.middleware.map((one) => one.class && terms.class(one.class)),
      ...[it.paths.map(pattern), it.controllers.map(terms.class), it.excluded.map(pattern)].map(
        (part) => (it.known ? part : UNKNOWN),
      ),
    ]);
  state('middleware', bindings, knows('middleware'));
  return facts;
}
