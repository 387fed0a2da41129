import { ts } from '../../lib/rule-api';
import type { TS } from '../../lib/rule-api';

export type Setting = TS.PropertyAssignment | TS.ShorthandPropertyAssignment;

export function valueOf(setting: Setting): TS.Expression {
  return ts.isPropertyAssignment(setting) ? setting.initializer : setting.name;
}

/** Visitors for the object properties with one of the names. */
export function onSettings<Context>(
  names: readonly string[],
  visit: (setting: Setting, name: string, context: Context) => void,
): Record<
  'PropertyAssignment' | 'ShorthandPropertyAssignment',
  (setting: Setting, context: Context) => void
> {
  const visitor = (setting: Setting, context: Context): void => {
    const name = 'text' in setting.name ? setting.name.text : undefined;
    if (name !== undefined && names.includes(name)) visit(setting, name, context);
  };
  return { PropertyAssignment: visitor, ShorthandPropertyAssignment: visitor };
}
