import type { VNode } from 'preact';
import type { Injection, ProviderNode } from '../../../model/modules';
import type { App } from '../../../model/queries';
import { Section, Tag } from '../parts/basics';
import { Place } from '../parts/place';
import { ModuleLink, ProviderLink, moduleHref } from './links';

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
  default: 'Singleton: one instance for the whole app.',
  request: 'Request: a new instance for every request.',
  transient: 'Transient: a new instance for each class that injects it.',
};

export function ProviderDetail({ app, provider }: Props): VNode {
  const consumers = app.wiring.consumersOf(provider).map((consumer) => (
    <li key={consumer.id} class="pair">
      <ProviderLink provider={consumer} />
      <span class="muted">in {app.module(consumer.module).name}</span>
    </li>
  ));
  const dependencies = provider.injections.map((injection, index) => (
    <Dependency key={index} {...{ app, provider, injection }} />
  ));
  const built = app.classOf(provider);
  return (
    <>
      <a class="back" href={moduleHref(provider.module)}>
        ← {app.module(provider.module).name}
      </a>
      <h2>{provider.name}</h2>
      <div class="tags">
        <Tag>{provider.role}</Tag>
        <Tag>{KINDS[provider.kind]}</Tag>
        {built && built.name !== provider.name && <Tag>{built.name}</Tag>}
        <Place at={built?.at ?? provider.at} />
      </div>
      <section>
        <h3>Scope</h3>
        <p>{SCOPES[app.wiring.scopeOf(provider).scope]}</p>
        <ScopeReason app={app} provider={provider} />
      </section>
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
      {chain.slice(1).map((link) => ['injects ', <ProviderLink provider={link} />, ', which '])}
      {cause}.
    </p>
  );
}

function Dependency({ app, provider, injection }: Props & { injection: Injection }): VNode {
  const resolution = app.wiring.dependencyOf(provider, injection);
  if (resolution.status === 'found') {
    return (
      <li class="pair">
        <ProviderLink provider={resolution.provider} />
        <span class="muted">
          from <ModuleLink module={app.module(resolution.provider.module)} />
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
