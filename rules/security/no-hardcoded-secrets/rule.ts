import {
  defineRule,
  findShapedSecrets,
  isNamedSecret,
  looksLikeTest,
  namesSecret,
  ts,
  wordsOf,
} from '../../../lib/rule-api';
import type { TS, VisitorContext } from '../../../lib/rule-api';
import { wordsAround } from '../../support/syntax';
import { holdersOf } from './holders';
import { isRealSecret } from './real-secret';

/** Such as a list of the defaults that the app refuses to start with. */
const NO_SECRETS = /\b(?:placeholders?|forbidden|banned|examples?|messages|translations|labels)\b/;
/** A key's bare prefix, a row of zeros, a password's hash, and a key that is made to be published. */
const HOLDS_NO_SECRET =
  /^(?:[a-z]+[_-])+$|^[0-]+$|^\$(?:2[aby]|argon2\w*)\$|^(?:phc|pk_live|pk_test)_/;
const TRANSLATIONS =
  /\/(?:i18n|l10n|locales?|langs?|translations?)\/|\/(?:\w+\.)?[a-z]{2}[_-][A-Z]{2}\.ts$/;
/** One quick test spares most strings the search for each shape. */
const MAY_HAVE_SHAPE = /[\w-]{16}|[@=]|eyJ|-----BEGIN/;
const CONSEQUENCE = 'anyone who can read the repository or the build has it';

export const noHardcodedSecrets = defineRule({
  meta: {
    id: 'security/no-hardcoded-secrets',
    category: 'security',
    severity: 'error',
    impact: 'risk',
    grave: true,
    description: 'A key, token or password is written in the source.',
    help: 'Read it from the environment or a secret store, as in config.getOrThrow(), with no fallback. Then replace the secret: it stays in the history.',
  },
  compilerVisitors: {
    StringLiteral: checkLiteral,
    NoSubstitutionTemplateLiteral: checkLiteral,
    TemplateExpression(node, context) {
      const parts = [node.head, ...node.templateSpans.map(({ literal }) => literal)];
      parts.some((part) => checkShape(part, context));
    },
  },
});

function checkLiteral(node: TS.StringLiteralLike, context: VisitorContext): void {
  if (node.text.length < 8 || ts.isImportDeclaration(node.parent)) return;
  if (checkShape(node, context) || /\s/.test(node.text)) return;
  const holders = holdersOf(node);
  if (holders.length === 0) return;
  const written = node.getText().slice(1, -1);
  const holder = holders.find(({ name }) => isNamedSecret(name, written));
  if (!holder || isExample(node) || isErrorKey(node) || NO_SECRETS.test(wordsAround(node))) return;
  if (
    HOLDS_NO_SECRET.test(written) ||
    isSetting(holder.name, written) ||
    isTranslation(node) ||
    isStatus(node)
  )
    return;
  // A test's password is made up. A real key is still found by its shape.
  if (looksLikeTest(context.filePath)) return;
  const fact = holder.isFallback ? 'fallback for' : 'value of';
  context.report(holder.node, {
    message: `The ${fact} ${holder.name} is a secret written in the source, so ${CONSEQUENCE}.`,
    subject: holder.name,
  });
}

function checkShape(node: TS.LiteralLikeNode, context: VisitorContext): boolean {
  if (node.text.length < 16 || !MAY_HAVE_SHAPE.test(node.text)) return false;
  const written = writtenTextOf(node);
  const secret = findShapedSecrets(written).find((found) => isRealSecret(found, written, node));
  if (!secret || isExample(node)) return false;
  context.report(node, `This string holds ${secret.label}, so ${CONSEQUENCE}.`);
  return true;
}

/** A private key is often joined from one string a line. */
function writtenTextOf(node: TS.LiteralLikeNode): string {
  if (!node.text.includes('-----BEGIN')) return node.getText();
  let whole: TS.Node = node;
  while (ts.isBinaryExpression(whole.parent) || ts.isArrayLiteralExpression(whole.parent)) {
    whole = whole.parent;
  }
  return node.getSourceFile().text.slice(node.getStart(), whole.end);
}

/** `@ApiProperty({ example })` and its like show a made-up value. */
function isExample(node: TS.Node): boolean {
  const example = ts.findAncestor(
    node,
    (outer) => ts.isPropertyAssignment(outer) && /^examples?$/.test(outer.name.getText()),
  );
  return example !== undefined;
}

/** `password: 'optional'`, or an event such as `passwordSaved: 'onPasswordSaved'`. */
function isSetting(name: string, value: string): boolean {
  return (
    /^(?:optional|required|disabled)$/i.test(value) ||
    (/^on[A-Z]/.test(value) && wordsOf(value) === `on ${wordsOf(name)}`)
  );
}

/** `secret ? 'configured' : 'missing'` tells whether there is one. */
function isStatus({ parent }: TS.StringLiteralLike): boolean {
  return (
    ts.isConditionalExpression(parent) &&
    [parent.whenTrue, parent.whenFalse].every(ts.isStringLiteralLike) &&
    (parent.condition.getText().match(/\w+/g) ?? []).some(namesSecret)
  );
}

/** `'login.password': 'Passwort'` labels a field. */
function isTranslation(node: TS.StringLiteralLike): boolean {
  return /^[\p{L}\p{M}'-]+$/u.test(node.text) && TRANSLATIONS.test(node.getSourceFile().fileName);
}

/** `throw new BadRequestException({ password: 'tooCommon' })` names a fault of the field. */
function isErrorKey(node: TS.StringLiteralLike): boolean {
  return /^[A-Za-z_-]+$/.test(node.text) && !!ts.findAncestor(node, ts.isThrowStatement);
}
