import type { AppContext, SourceMethod } from '../../../lib/rule-api';

type Context = Pick<AppContext, 'readText'>;

/** Whether the handler, or a method it reaches on itself or a dependency, drops the property. */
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
  const methods = new Set([handler]);
  for (const method of methods) {
    const text = textOf(context, method);
    if (removal.test(text)) return true;
    for (const callee of calleesIn(method, text)) methods.add(callee);
  }
  return false;
}

function calleesIn({ owner }: SourceMethod, text: string): SourceMethod[] {
  return [...text.matchAll(/this\.(?:(\w+)\s*\.)?(\w+)\(/g)].flatMap(([, field, method = '']) => {
    const type = field === undefined ? undefined : owner.findProperty(field)?.type;
    const receiver = type?.kind === 'class' ? type.class : field === undefined ? owner : undefined;
    return receiver?.findMethod(method) ?? [];
  });
}

function textOf({ readText }: Context, { at, endLine }: SourceMethod): string {
  return (readText(at.file) ?? '')
    .split('\n')
    .slice(at.line - 1, endLine)
    .join('\n');
}
