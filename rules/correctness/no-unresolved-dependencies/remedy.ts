import { libraryImportFor, libraryRemedyFor } from '../../../lib/libraries/aspects/remedies';
import { groupBy, memoize, memoizeWeakly, uniqueBy } from '../../../lib/rule-api';
import type { App, AppContext, Codebase, Fix, ModuleNode, Token } from '../../../lib/rule-api';
import { addToModule, folderModuleOf, registrationFix, together } from '../../support/module-edits';
import { atPlace, listName } from '../../support/names';
import { listOf } from '../../support/words';
import { exportFix } from './export-fix';
import { importAdvice, importFix, importsListOf, wayBack, type Home } from './importing';
import { mismatchOf } from './mismatch';

export interface Remedy {
  readonly cause: string;
  readonly help: string;
  /** Set where there is exactly one right edit. */
  readonly fix?: () => Fix | undefined;
}

/** The modules that provide a token. Many modules may ask for one that many provide. */
const ownersIn = memoizeWeakly((app: App) =>
  memoize((id: string) => {
    const all = app.wiring.providersFor({ id }).map((provider) => app.module(provider.module));
    const owners = all.filter((owner) => !owner.package);
    const dynamic = owners.filter((owner) => owner.dynamic);
    return {
      owners,
      dynamicOwners: groupBy(dynamic, (owner) => owner.class),
      exporters: owners.filter(({ exports }) => exports.some(({ token }) => token.id === id)),
      libraryCalls: all.filter((owner) => owner.package && owner.dynamic),
    };
  }),
);

/** Why the token is not available in the module, and the edit that makes it so. */
export function remedyFor(context: AppContext, module: ModuleNode, token: Token): Remedy {
  for (const find of [bareImport, exported, unexported, configuredElsewhere, misnamed]) {
    const remedy = find(context, module, token);
    if (remedy) return remedy;
  }
  return unprovided(context, module, token);
}

type Finder = (context: AppContext, module: ModuleNode, token: Token) => Remedy | undefined;

const bareImport: Finder = ({ app, codebase }, module, token) => {
  const configured = ownersIn(app)(token.id).dynamicOwners.get(module.class)?.[0];
  if (module.dynamic || !(configured || isOwnOptions(codebase, module, token))) return undefined;
  const importers = listOf(new Set(app.wiring.importersOf(module.id).map(({ name }) => name)));
  const call = configured?.dynamic?.name
    ? callOf(configured)
    : `the call that configures ${module.name}`;
  return {
    cause: `${importers || 'the app'} imports the bare ${module.name}, which has no options`,
    help: `Import ${call} in its place, or configure it once as a global module and drop this import.`,
  };
};

const exported: Finder = (context, module, token) => {
  const { exporters } = ownersIn(context.app)(token.id);
  const [first] = exporters;
  if (first?.dynamic?.name) {
    return {
      cause: `${module.name} does not import the ${callOf(first)}${atPlace(first.dynamic.at)}, which exports it`,
      help: `Make that call global, or keep its result in a constant and add that to ${importsListOf(module)}: ${first.name} alone, or another call, is another module.`,
    };
  }
  const homes = first
    ? exporters
    : context.codebase.modulesThatExport(token).map(({ id, name }) => ({ class: id, name }));
  return importOneOf(context, module, homes, 'it');
};

function importOneOf(
  context: AppContext,
  module: ModuleNode,
  homes: readonly Home[],
  what: string,
): Remedy | undefined {
  const [home, ...others] = homes;
  if (!home) return undefined;
  const names = others.slice(0, 5).map(({ name }) => name);
  const choice = names.length > 0 ? ` It could also come from ${listOf(names, 'or')}.` : '';
  return {
    cause: `${module.name} does not import ${home.name}, which exports ${what}`,
    help: `Add ${importAdvice(context.app, module, home)}${choice}`,
    fix: choice ? undefined : () => importFix(context, module, home),
  };
}

const unexported: Finder = (context, module, token) => {
  const { app } = context;
  const { owners } = ownersIn(app)(token.id);
  const [owner] = owners;
  if (!owner) return undefined;
  const providers = app.wiring.providersFor(token);
  const importing = owner.dynamic?.name
    ? `make the ${callOf(owner)}${atPlace(owner.dynamic.at)} global.`
    : importAdvice(app, module, owner);
  return {
    cause: `${owner.name} provides it without exporting it, and ${module.name} does not import ${owner.name}`,
    help: `Add ${token.name} to ${listName(owner, 'exports')}, and ${importing}`,
    fix: () =>
      providers.length === 1
        ? together(exportFix(context, owner, providers), importFix(context, module, owner))
        : undefined,
  };
};

/** A second `JwtModule.register()` would boot, and have no secret. */
const configuredElsewhere: Finder = (context, module, token) => {
  const { app } = context;
  const { libraryCalls } = ownersIn(app)(token.id);
  const takesOptions = libraryImportFor(token)?.endsWith('()') ?? true;
  const hosts = libraryCalls.flatMap((call) =>
    app.wiring.importersOf(call.id).flatMap((host) => (host.package ? [] : { call, host })),
  );
  if (!takesOptions || !hosts[0]) return undefined;
  const isImportable = ({ host }: (typeof hosts)[number]): boolean =>
    !host.dynamic && !wayBack(app, module, host);
  const sharing = hosts.filter(
    (one) => isImportable(one) && app.wiring.reexportsOf(one.host.id).includes(one.call),
  );
  const homes = uniqueBy(
    sharing.map((one) => one.host),
    ({ id }) => id,
  );
  if (sharing[0])
    return importOneOf(context, module, homes, `a configured ${sharing[0].call.name}`);

  const reachable = hosts.find(isImportable);
  const { call, host } = reachable ?? hosts[0];
  const isImported = host.global || module.imports.some((entry) => entry.module === host.id);
  const exporting = `Add ${call.name} to ${listName(host, 'exports')}`;
  return {
    cause: `the ${callOf(call)}${atPlace(call.dynamic?.at)} serves only ${host.name}`,
    help: !reachable
      ? `Move that call into a module that exports ${call.name}, and add that module to the \`imports\` of ${host.name} and to ${importsListOf(module)}.`
      : isImported
        ? `${exporting}.`
        : `${exporting}, and ${importAdvice(app, module, host)}`,
  };
};

const misnamed: Finder = (context, module, token) => {
  const { wiring } = context.app;
  const mismatch = wiring.providersFor(token)[0] ? undefined : mismatchOf(context, module, token);
  const meant = mismatch?.meant?.token;
  if (!mismatch || !meant || wiring.resolve(module.id, meant).status !== 'missing') return mismatch;
  return { ...mismatch, help: `${mismatch.help} Then: ${remedyFor(context, module, meant).help}` };
};

function unprovided(context: AppContext, module: ModuleNode, token: Token): Remedy {
  const { app, codebase } = context;
  const cause = `nothing in ${module.name} or its imports provides it`;
  const library = libraryImportFor(token);
  if (library) return { cause, help: `Add ${library} to ${importsListOf(module)}.` };
  const special = libraryRemedyFor(token);
  if (special) return { cause, help: special };

  const declaration = codebase.classById(token.id);
  const isConstructible = token.kind === 'class' && !declaration?.isAbstract;
  const entry = isConstructible ? token.name : `a provider for ${token.name}`;
  const isProvider = declaration?.isBuiltByNest && isConstructible;
  const owner = isProvider ? folderModuleOf(codebase, declaration) : undefined;
  const home = owner && { class: owner.id, name: owner.name };
  if (declaration && home && !wayBack(app, module, home)) {
    const isVisible = app.model.modules.some(
      (one) =>
        one.class === home.class &&
        (one.global || module.imports.some((imported) => imported.module === one.id)),
    );
    return {
      cause,
      help: `Add ${entry} to the \`providers\` and \`exports\` of ${home.name}${isVisible ? '.' : `, and ${importAdvice(app, module, home)}`}`,
      fix: () =>
        together(
          addToModule(context, owner, { providers: [declaration], exports: [declaration] }),
          ...(isVisible ? [] : [importFix(context, module, home)]),
        ),
    };
  }
  return {
    cause,
    // A library's module has no `providers` that the project could add to.
    help: module.package
      ? `Add a module that exports ${token.name} to ${importsListOf(module)}.`
      : `Add ${entry} to ${listName(module, 'providers')}.`,
    fix: () =>
      declaration && owner?.id === module.class
        ? registrationFix(context, declaration, 'providers')
        : undefined,
  };
}

function callOf({ name, dynamic }: ModuleNode): string {
  return dynamic?.name ? `${name}.${dynamic.name}()` : name;
}

/** The token of the `ConfigurableModuleBuilder` that the module is built on. */
function isOwnOptions(codebase: Codebase, module: ModuleNode, token: Token): boolean {
  const base = codebase.classById(module.class)?.foreignBase;
  return (
    base?.kind === 'member' &&
    codebase.tokenOf({ ...base, key: 'MODULE_OPTIONS_TOKEN' }).id === token.id
  );
}
