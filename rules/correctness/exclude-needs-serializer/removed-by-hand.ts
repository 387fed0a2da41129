import type { AppContext, SourceMethod } from '../../../lib/rule-api';

type Context = Pick<AppContext, 'readText'>;

/** Whether the handler, or a method it calls on itself or a dependency, drops the property. */
export function isRemovedByHand(
  context: Context,
  handler: SourceMethod,
  property: string,
): boolean {
  const name = property.replace(/\W/g, '\\$&');
  const removal = new RegExp(
    [
      String.raw`\b(?:instance|class)ToPlain\b`,
      String.raw`delete [\w.?]+\.${name}\b`,
      String.raw`\b${name}\s*[=:]\s*(?:undefined|null|false)\b`,
      String.raw`\b${name}\b[\w\s,:]*,\s*\.\.\.\w+\s*\}\s*=`,
      String.raw`\bomit\(|\bselect\s*[:(]`,
    ].join('|'),
  );
  const text = textOf(context, handler);
  const callees = [...text.matchAll(/this\.(?:(\w+)\s*\.)?(\w+)\(/g)].flatMap(
    ([, field, method = '']) => {
      const type = field === undefined ? undefined : handler.owner.findProperty(field)?.type;
      const owner =
        type?.kind === 'class' ? type.class : field === undefined ? handler.owner : undefined;
      return owner?.findMethod(method) ?? [];
    },
  );
  return removal.test(text) || callees.some((callee) => removal.test(textOf(context, callee)));
}

function textOf({ readText }: Context, { at, endLine }: SourceMethod): string {
  return (readText(at.file) ?? '')
    .split('\n')
    .slice(at.line - 1, endLine)
    .join('\n');
}
