import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import { Field, Select, Toggle } from '../parts/controls';
import { setParams, type Params } from '../shell/address';
import type { Entry } from './entries';
import { SORTS, type Facet } from './selection';

interface Props {
  readonly all: readonly Entry[];
  readonly facets: Record<string, Facet>;
  readonly params: Params;
}

export function RouteFilters({ all, facets, params }: Props): VNode {
  const shadowed = all.filter(({ fault }) => fault).length;
  return (
    <>
      <Field label="Filter routes" name="q" value={params.q} resets={{ route: undefined }} />
      {Object.entries(facets).map(([name, facet]) => {
        const choices = choicesOf(all, facet, params[name]);
        return (
          choices.length > 0 && (
            <Select
              key={name}
              label={facet.label}
              value={params[name]}
              options={Object.fromEntries([['', facet.any], ...choices])}
              onChange={(value) => setParams({ [name]: value, route: undefined })}
            />
          )
        );
      })}
      <Select
        label="Sort"
        value={params.sort}
        options={Object.fromEntries(Object.entries(SORTS).map(([key, { title }]) => [key, title]))}
        onChange={(sort) => setParams({ sort })}
      />
      {(shadowed > 0 || params.shadowed === 'yes') && (
        <Toggle label={`Shadowed (${shadowed})`} name="shadowed" on={params.shadowed === 'yes'} />
      )}
    </>
  );
}

/** The `chosen` one stays when an edit has taken its last row, so that it can be undone. */
function choicesOf(
  all: readonly Entry[],
  facet: Facet,
  chosen: string | undefined,
): [string, string][] {
  const groups = groupBy(
    all.flatMap((entry) => [...new Set(facet.valuesOf(entry))]),
    String,
  );
  if (chosen && !groups.has(chosen)) groups.set(chosen, []);
  const rank = (value: string): number => facet.order?.indexOf(value) ?? 0;
  return [...groups]
    .toSorted(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b))
    .map(([value, { length }]) => [value, `${facet.titleOf?.(value) ?? value} (${length})`]);
}
