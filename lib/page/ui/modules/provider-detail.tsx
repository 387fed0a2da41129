import type { VNode } from 'preact';
import type { Injection, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Section, Tag } from '../parts/basics';
import { Place } from '../parts/place';
import { ModuleLink, ProviderLink, ProviderRow, moduleHref } from './links';
import { providerTitleOf, titleOf } from './titles';

interface Props {
  readonly app: App;
  readonly provider: ProviderNode;
}

const KINDS = {
  class: 'class',
  value: 'useValue',
  factory: 'useFactory',
  alias: 'useExisting',
  unknown: 'kind unknown',
};

const SCOPES = {
  request: 'Request: a new instance for every request.',
  transient: 'Transient: a new instance for each class that injects it.',
};

export function ProviderDetail({ app, provider }: Props): VNode {
  const consumers = app.wiring
    .consumersOf(provider)
    .map((consumer) => <ProviderRow key={consumer.id} app={app} provider={consumer} />);
  const dependencies = provider.injections.map((injection, index) => (
    <Dependency key={index} {...{ app, provider, injection }} />
  ));
  const built = app.classOf(provider);
  const twins = twinsOf({ app, provider }).map((twin) => (
    <ProviderRow key={twin.id} app={app} provider={twin} />
  ));
  return (
    <>
      <a class="back" href={moduleHref(provider.module)}>
        ← {titleOf(app, app.module(provider.module))}
      </a>
      <h2>{providerTitleOf(app, provider)}</h2>
      <div class="tags">
        <Tag>{provider.role}</Tag>
        <Tag>{KINDS[provider.kind]}</Tag>
        <Place at={built?.at ?? provider.at} />
      </div>
      <section>
        <h3>Scope</h3>
        <p>{scopeText({ app, provider })}</p>
        <ScopeReason app={app} provider={provider} />
      </section>
      <Section title="Also provided" items={twins} />
      <Section title="Depends on" items={dependencies} />
      {!provider.injectionsKnown && <p class="muted">It may inject more than the source shows.</p>}
      <Section title="Injected by" items={consumers} />
      {consumers.length === 0 && provider.role === 'provider' && (
        <section>
          <h3>Injected by</h3>
          <p class="muted">No known provider or controller.</p>
        </section>
      )}
    </>
  );
}

/** The other providers of the same class or token. An alias makes nothing of its own. */
function twinsOf({ app, provider }: Props): ProviderNode[] {
  const isTwin = (other: ProviderNode): boolean =>
    provider.class && other.class
      ? other.class === provider.class
      : other.token.id === provider.token.id && other.module !== provider.module;
  return app.builtProviders.filter(
    (other) => other !== provider && other.kind !== 'alias' && isTwin(other),
  );
}

function scopeText({ app, provider }: Props): string {
  const { scope } = app.wiring.scopeOf(provider);
  if (scope !== 'default') return SCOPES[scope];
  if (provider.kind === 'alias') return 'Singleton: another name for the provider it depends on.';
  const twins = twinsOf({ app, provider });
  if (twins.length === 0) return 'Singleton: one instance for the whole app.';
  const areBuilt = [provider, ...twins].every((one) => one.kind === 'class' && !one.conditional);
  return areBuilt
    ? `Singleton here, but the app has ${twins.length + 1} instances of the class: one for each place that provides it.`
    : 'Singleton here, but it is also provided elsewhere, where the instance may be another.';
}

function ScopeReason({ app, provider }: Props): VNode {
  const { scope, chain } = app.wiring.scopeOf(provider);
  if (scope === 'default') {
    return (
      <p class="muted">It declares no scope, and injects nothing known to be request-scoped.</p>
    );
  }
  const origin = chain.at(-1) ?? provider;
  const cause =
    origin.scope === scope ? `declares Scope.${scope.toUpperCase()}` : 'injects REQUEST';
  return (
    <p class="muted">
      Because it{' '}
      {chain
        .slice(1)
        .map((link) => ['injects ', <ProviderLink app={app} provider={link} />, ', which '])}
      {cause}.
    </p>
  );
}

function Dependency({ app, provider, injection }: Props & { injection: Injection }): VNode {
  const resolution = app.wiring.dependencyOf(provider, injection);
  if (resolution.status === 'found') {
    return (
      <li class="pair">
        <ProviderLink app={app} provider={resolution.provider} />
        <span class="muted">
          from <ModuleLink app={app} module={app.module(resolution.provider.module)} />
        </span>
      </li>
    );
  }
  const tags = {
    'built-in': <Tag>from Nest</Tag>,
    unknown: <Tag>origin unknown</Tag>,
    missing: injection.optional ? (
      <Tag>optional, absent</Tag>
    ) : (
      <Tag tone="error">not provided</Tag>
    ),
  };
  return (
    <li class="pair">
      {injection.token.kind === 'unknown' ? injection.name : injection.token.name}{' '}
      {tags[resolution.status]}
    </li>
  );
}
