import { libraryImportFor, libraryRemedyFor } from '../../../lib/libraries/aspects/remedies';
import { groupBy, memoize, memoizeWeakly } from '../../../lib/rule-api';
import type { App, AppContext, Codebase, ModuleNode, Token } from '../../../lib/rule-api';
import { listOf } from '../../support/words';
import { atPlace, listName } from '../../support/names';

export interface Remedy {
  readonly cause: string;
  readonly help: string;
}

/** The project's modules that provide a token. Many modules may ask for one that many provide. */
const ownersIn = memoizeWeakly((app: App) =>
  memoize((id: string) => {
    const owners = app.wiring
      .providersFor({ id })
      .map((provider) => app.module(provider.module))
      .filter((owner) => !owner.package);
    const dynamic = owners.filter((owner) => owner.dynamic);
    return {
      owners,
      dynamicOwners: groupBy(dynamic, (owner) => owner.class),
      exportingOwner: owners.find(({ exports }) => exports.some(({ token }) => token.id === id)),
    };
  }),
);

/** Why the token is not available in the module, and the edit that makes it so. */
export function remedyFor({ app, codebase }: AppContext, module: ModuleNode, token: Token): Remedy {
  const imports = module.package
    ? `the \`imports\` option of this ${module.name} call`
    : listName(module, 'imports');
  const { owners, dynamicOwners, exportingOwner } = ownersIn(app)(token.id);
  const configured = dynamicOwners.get(module.class)?.[0];
  if (!module.dynamic && (configured || isOwnOptions(codebase, module, token))) {
    const importers = listOf(new Set(app.wiring.importersOf(module.id).map(({ name }) => name)));
    const call = configured?.dynamic?.name
      ? `${module.name}.${configured.dynamic.name}()`
      : `the call that configures ${module.name}`;
    return {
      cause: `${importers || 'the app'} imports the bare ${module.name}, which has no options`,
      help: `Import ${call} in its place, or configure it once as a global module and drop this import.`,
    };
  }
  const exporter = exportingOwner ?? codebase.moduleThatExports(token);
  const dynamic = exportingOwner?.dynamic;
  if (exporter && dynamic?.name) {
    const call = `${exporter.name}.${dynamic.name}()`;
    return {
      cause: `${module.name} does not import the ${call}${atPlace(dynamic.at)}, which exports it`,
      help: `Make that call global, or keep its result in a constant and add that to ${imports}: ${exporter.name} alone, or another call, is another module.`,
    };
  }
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
  const library = libraryImportFor(token);
  if (library) return { cause, help: `Add ${library} to ${imports}.` };
  const isConstructible = token.kind === 'class' && !codebase.classById(token.id)?.isAbstract;
  const entry = isConstructible ? token.name : `a provider for ${token.name}`;
  return {
    cause,
    help: libraryRemedyFor(token) ?? `Add ${entry} to ${listName(module, 'providers')}.`,
  };
}

/** The token of the `ConfigurableModuleBuilder` that the module is built on. */
function isOwnOptions(codebase: Codebase, module: ModuleNode, token: Token): boolean {
  const base = codebase.classById(module.class)?.foreignBase;
  return (
    base?.kind === 'member' &&
    codebase.tokenOf({ ...base, key: 'MODULE_OPTIONS_TOKEN' }).id === token.id
  );
}
