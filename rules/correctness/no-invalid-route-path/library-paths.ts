import { pathOptionsOf } from '../../../lib/libraries/aspects/app';
import { factsFor } from '../../../lib/libraries/aspects/versions';
import {
  rejectionOfExpress5Path,
  stringOf,
  type AppContext,
  type Item,
  type Value,
} from '../../../lib/rule-api';
import { optionsOf } from '../../support/module-options';

export interface RejectedOption {
  readonly path: string;
  readonly at: Item['at'];
  /** `ServeStaticModule's exclude` */
  readonly option: string;
  readonly rejection: string;
  readonly isReadAtStart: boolean;
  readonly isCertain: boolean;
}

export function rejectedOptionsOf(context: AppContext): RejectedOption[] {
  const { app, environment } = context;
  if (app.model.settings.adapter !== 'express' || !app.knows('adapter')) return [];
  return app.model.modules.flatMap((module) => {
    const described = pathOptionsOf(module.package);
    const [keys, other] = described ? factsFor(environment, module.package!, described) : [];
    if (!keys || other) return [];
    const objects = optionsOf(context, module).flatMap((value) =>
      value.kind === 'array' ? value.items.map((one) => one.value) : value,
    );
    return Object.entries(keys).flatMap(([key, readAt]) =>
      objects
        .flatMap((options) => entriesAt(options, key))
        .flatMap(({ value, at, conditional }) => {
          const path = stringOf(value);
          const rejection = path && rejectionOfExpress5Path(path);
          if (!rejection) return [];
          const isCertain = app.isMetAtBoot(module, { conditional });
          return {
            path,
            at,
            option: `${module.name}'s ${key}`,
            rejection,
            isReadAtStart: readAt === 'start',
            isCertain,
          };
        }),
    );
  });
}

function entriesAt(options: Value, key: string): Item[] {
  const item = options.kind === 'object' ? options.properties.get(key) : undefined;
  return item?.value.kind === 'array' ? item.value.items : item ? [item] : [];
}
