import type { Codebase, Expr } from '../../../lib/rule-api';

const STORE_WRITE = /^this\.\w*repo(?:sitory)?\.(?:save|insert|update|upsert|delete|remove)$/i;
const MAIL = /^this\.\w*mail(?:er)?(?:service)?\.send\w*$/i;

/** A repository's write or a mail, on a receiver whose declaration cannot say otherwise. */
export function isUntypedIo(codebase: Codebase, callee: Expr, written: string): boolean {
  if (callee.kind !== 'member' || !(STORE_WRITE.test(written) || MAIL.test(written))) return false;
  const type = codebase.typeOf(callee.object);
  return type.kind === 'unknown' || (type.kind === 'keyword' && type.name === 'any');
}
