import type { VNode } from 'preact';
import type { Variable } from '../../../model/variables';
import { count } from '../../../report/text';
import { needOf } from '../../../report/variables';
import { Pane, Section, Tag, breakable } from '../parts/basics';
import { Field } from '../parts/controls';
import { useExtras } from '../parts/extras';
import { Place } from '../parts/place';
import { matches } from '../parts/search';
import type { TabProps } from '../shell/context';

const WAYS = { process: 'process.env', service: 'config service', schema: 'schema' };

export function VariablesTab({ data, params }: TabProps): VNode {
  const [extras, waiting] = useExtras(data);
  if (!extras?.env) return waiting;
  const { variables, exampleFiles, neverRead, computed } = extras.env;
  return (
    <>
      <div class="toolbar">
        <Field label="Search variables" name="q" value={params.q} />
        <span class="muted end">
          {count(variables.length, 'variable')}. Values are never shown.
        </span>
      </div>
      <Pane label="Variables" kind="variables">
        <table>
          <thead>
            <tr>
              <th>Variable</th>
              <th>State</th>
              <th>Where</th>
            </tr>
          </thead>
          <tbody>
            {variables
              .filter(({ name }) => matches(params.q, name))
              .map((variable) => (
                <Row key={variable.name} variable={variable} />
              ))}
          </tbody>
        </table>
        <Section
          title="In the example, and never read by name"
          items={neverRead
            .filter((name) => matches(params.q, name))
            .map((name) => (
              <li key={name}>
                <code>{name}</code>
              </li>
            ))}
        />
        <Section
          title="Reads of a computed name, which may be any variable"
          items={computed.map(placeItem)}
        />
        <Section
          title="Example files"
          items={exampleFiles.map((filePath) => placeItem({ filePath }))}
        />
        {exampleFiles.length === 0 && (
          <p class="muted">There is no example file, such as .env.example, to compare with.</p>
        )}
      </Pane>
    </>
  );
}

function placeItem(at: { filePath: string; line?: number }): VNode {
  return (
    <li key={`${at.filePath} ${at.line}`}>
      <Place at={at} />
    </li>
  );
}

function Row({ variable }: { variable: Variable }): VNode {
  const { name, required, isSet, inExample, places } = variable;
  return (
    <tr>
      <td>
        <code>{breakable(name)}</code>
      </td>
      <td>
        <div class="tags">
          <Tag>{needOf(variable)}</Tag>
          {isSet && <Tag tone="info">set</Tag>}
          {isSet === false && <Tag tone={required ? 'error' : undefined}>not set</Tag>}
          {inExample === false && <Tag tone="warning">missing from the example</Tag>}
        </div>
      </td>
      <td>
        {places.map((place, index) => (
          <div key={index}>
            <Place at={place} /> <span class="muted">{WAYS[place.via]}</span>
          </div>
        ))}
      </td>
    </tr>
  );
}
