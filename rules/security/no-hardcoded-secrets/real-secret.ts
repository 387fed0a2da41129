import { isPlaceholder, ts, wordsOf } from '../../../lib/rule-api';
import type { ShapedSecret, TS } from '../../../lib/rule-api';
import { lastNameOf, wordsAround } from '../../support/syntax';

const DIGEST =
  /\b(?:hash|hashes|sha|digest|checksum|fingerprint|integrity|id|topic|address|public)\b/;
const STOCK_PASSWORD = /^(?:pass|password|passwd|pwd|secret|guest|%s|\$\d)$/i;
/** A host with no dot is the developer's machine or a container beside the app. */
const LOCAL_HOST = /^@(?:[\w-]+|127\.0\.0\.1|(?:[\w-]+\.)*example\.\w+)(?![\w.-])/;

/** Masking hides everything shaped like a secret. Reporting needs more: it must not be a lookalike. */
export function isRealSecret(secret: ShapedSecret, written: string, node: TS.Node): boolean {
  const { kind, text, start } = secret;
  if (kind === 'private-key') return true;
  if (isPlaceholder(text)) return false;
  if (kind === 'url') {
    return !STOCK_PASSWORD.test(text) && !LOCAL_HOST.test(written.slice(start + text.length));
  }
  if (kind === 'hex') {
    const compared = ts.isBinaryExpression(node.parent) ? lastNameOf(node.parent.left) : '';
    const words = `${wordsAround(node)} ${wordsOf(compared ?? '')}`;
    return written.length === text.length + 2 && new Set(text).size > 4 && !DIGEST.test(words);
  }
  // `PK_4f2a…` is a constraint's name and `pk_live_…` is made to be published.
  if (/^pk[_-]/.test(text)) return !/^pk_(?:live_|test_|[a-z_]+$|[\da-f]+$)/.test(text);
  return !/^[sr]k[_-](?:[a-z]{1,12}[_-])*[a-z]+[_-][a-z]{1,12}$/.test(text);
}
