import { defineRule, libraryNameOf, stringOf, ts, wordsOf } from '../../../lib/rule-api';
import type { Expr, Location, TS } from '../../../lib/rule-api';
import { originalNameOf, wordsAround } from '../../support/syntax';

const WEAK = /^(?:rsa-|ssl3-)?(md4|md5|sha-?1)$/i;
const LABELS =
  /\b(?:cache|etag|gravatar|avatar|shard|bucket|partition|color|colour|pwned|websocket|content md)\b/;
const PROTECTS = /\b(?:password|passwd|secret|token|signature|sign)\b/;

export const noWeakCrypto = defineRule<{ callee: Expr; algorithm: Expr; at: Location }[]>({
  meta: {
    id: 'security/no-weak-crypto',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    description: 'A hash is made with MD5 or SHA-1.',
    help: "Use 'sha256'. For passwords, use scrypt, argon2 or bcrypt.",
  },
  createState: () => [],
  compilerVisitors: {
    CallExpression(node, context) {
      const algorithm = node.arguments[0];
      if (!algorithm) return;
      const name = originalNameOf(node.expression);
      const isCandidate =
        name === 'createHash' ||
        name === 'hash' ||
        (ts.isStringLiteralLike(algorithm) && WEAK.test(algorithm.text));
      if (!isCandidate || isOnlyLabel(node)) return;
      context.state.push({
        callee: context.describe(node.expression),
        algorithm: context.describe(algorithm),
        at: context.locate(node),
      });
    },
  },
  judge({ states, codebase, report }) {
    for (const { callee, algorithm, at } of states.flat()) {
      const name = libraryNameOf(codebase.evaluate(callee), 'crypto');
      if (!/^(?:default\.)?(?:createHash|hash)$/.test(name ?? '')) continue;
      const weak = WEAK.exec(stringOf(codebase.evaluate(algorithm)) ?? '')?.[1];
      if (!weak) continue;
      report(
        at,
        `This hash is ${weak.toUpperCase()}, which is broken: two inputs can be made to share a digest, and guesses are cheap to try.`,
      );
    }
  },
});

/** A cache key or an ETag protects nothing, and some protocols dictate their hash. */
function isOnlyLabel(call: TS.Node): boolean {
  const statement = ts.findAncestor(call, ts.isStatement) ?? call;
  const words = `${wordsAround(call)} ${wordsOf(statement.getText().slice(0, 500))}`;
  const following = ts.isBlock(statement.parent)
    ? statement.parent.statements.find(({ pos }) => pos === statement.end)
    : undefined;
  const use = wordsOf(following?.getText().slice(0, 500) ?? '');
  return LABELS.test(`${words} ${use}`) && (/\bpwned\b/.test(words) || !PROTECTS.test(words));
}
