import { identify } from '../../lib/engine/merge/identities';
import { tokensOf } from '../../lib/engine/merge/tokens';
import type { AppModel } from '../../lib/model/app-model';
import { appsById, elementsById } from '../../lib/model/element-ids';
import type { Token } from '../../lib/model/token';
import type { Codebase } from '../../lib/static/codebase/declarations';

/**
 * Both witnesses' ids for the project's own modules and all that they hold. The container is told
 * each declaration's source file, but no module, provider or handler is paired with the source's.
 */
export function idsOfBoth(source: AppModel, container: AppModel, codebase: Codebase) {
  const ids = identify(container, source, codebase);
  const declarations = tokensOf(container).sort((a, b) => b.id.length - a.id.length);
  const withSourceFiles = (id: string) =>
    declarations.reduce((text, token) => text.replaceAll(token.id, ids.token(token).id), id);
  return {
    source: ownIdsOf(source).map(asFarAsBothKnow).sort(),
    container: ownIdsOf(container, ids.token).map(withSourceFiles).map(asFarAsBothKnow).sort(),
  };
}

/** Drops a dynamic module's method, an options token's origin and a middleware function's name. */
function asFarAsBothKnow(id: string) {
  return id
    .replace(/(#\w+\.)\w+@/g, '$1@')
    .replace(/options:.*/, 'options')
    .replace(/,[\w()]+$/, ',function');
}

function ownIdsOf(model: AppModel, tokenOf = (token: Token) => token) {
  const modules = model.modules.filter((it) => it.package === undefined);
  const isOwn = (it: { module: string }) => modules.some(({ id }) => id === it.module);
  // The source does not list the enhancers that a library makes.
  const providers = model.providers.filter(
    (it) => isOwn(it) && !(it.role === 'enhancer' && tokenOf(it.token).package),
  );
  const own = { ...model, modules, providers, classes: {} };
  return [...appsById([model]).keys(), ...elementsById(own).keys()];
}
