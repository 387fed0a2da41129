import {
  configurationOf,
  defineRule,
  exampleVariablesIn,
  groupBy,
  locationKey,
  lookUp,
  once,
  readsVariable,
  settingReadsIn,
  uniqueBy,
  variableOf,
} from '../../../lib/rule-api';
import type { Configuration, JudgeContext, SettingRead } from '../../../lib/rule-api';
import { checkUrlFlags } from './url-flags';

const FLAG_WORD =
  /^(?:is|has|use|should|allow|skip|force|enabled?|disabled?|closed|debug|verbose|secure|sync|synchronize|logging|ssl|tls|maintenance|feature|flag)$/;
/** `SSL_CERT` and `FEATURE_API_URL` hold text, whose presence is a fair thing to test. */
const TEXT_WORD =
  /^(?:url|uri|key|secret|token|password|path|file|dir|host|port|id|name|ca|cert|level|list|email|domain|origins?|ips?)s?$/;

const MISTAKES = {
  'typed-boolean':
    'is typed as a boolean, which converts nothing: it stays text, so "false" is truthy and "true" does not equal true',
  'equals-boolean': 'is text, so it never equals the boolean that it is compared with',
  cast: 'is text, and making a boolean of it turns "false" into true',
  tested: 'is text and is tested like a boolean, so "false" counts as true',
};
type Mistake = keyof typeof MISTAKES;

export const noStringBooleans = defineRule({
  meta: {
    id: 'correctness/no-string-booleans',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    scope: 'project',
    description: 'A variable or a query flag is text, and "false" is taken for true.',
    help: "Compare the text with 'true'.",
  },
  judge(context) {
    checkVariables(context);
    checkUrlFlags(context);
  },
});

function checkVariables(context: JudgeContext): void {
  const { codebase, readText, report } = context;
  const configuration = configurationOf(context);
  const fields = configuration.schemas.flatMap((schema) => schema.fields);
  for (const { name, at, result } of uniqueBy(fields, (it) => locationKey(it.at))) {
    if (result !== 'cast') continue;
    report(at, {
      message: `The schema makes ${name} a boolean as Boolean() does, so ${name}=false gives true.`,
      help: "Take it as text, and compare that with 'true'.",
      subject: name,
    });
  }

  const example = once(() => exampleVariablesIn(codebase.root, readText));
  for (const [key, reads] of groupBy(settingReadsIn(context), (read) => read.key)) {
    if (key === undefined) continue;
    const isFlag = (): boolean =>
      fields.some(({ name, isBoolean }) => name === key && isBoolean) ||
      reads.some(({ uses }) => uses.includes('equals-text') || uses.includes('defaulted-flag')) ||
      example()?.get(key) === true;
    const mistakes = reads.flatMap((read) => {
      const how = mistakeIn(read);
      if (!how || !isText(configuration, read)) return [];
      const isMeant = how.endsWith('boolean') || (how === 'cast' && isNamedAsFlag(key)) || isFlag();
      return isMeant ? { how, via: read.via, at: read.site.at } : [];
    });
    const [first, ...others] = uniqueBy(mistakes, ({ at }) => locationKey(at));
    if (!first) continue;
    report(first.at, {
      message: `${key} ${MISTAKES[first.how]}.`,
      help: `Compare it with 'true'${first.via === 'service' ? ', or declare it as a boolean in the validation schema' : ''}.`,
      related: others.map(({ at }) => ({ at, note: 'and here' })),
      subject: key,
    });
  }
}

function mistakeIn({ uses }: SettingRead): Mistake | undefined {
  if (uses.includes('equals-text') || uses.includes('converted')) return undefined;
  return (Object.keys(MISTAKES) as Mistake[]).find((use) => uses.includes(use));
}

function isNamedAsFlag(key: string): boolean {
  const words = key.toLowerCase().split(/[_.]/);
  return words.some((word) => FLAG_WORD.test(word)) && !TEXT_WORD.test(words.at(-1) ?? '');
}

/** Nothing on its way from the environment may have converted it. */
function isText(configuration: Configuration, read: SettingRead): boolean {
  if (read.via === 'process') return true;
  const found = lookUp(configuration, read.key!);
  if (found.status === 'found') {
    const { value } = found;
    return !!variableOf(value.kind === 'either' ? value.options[0]!.value : value);
  }
  return (
    found.status === 'missing' &&
    configuration.roots.length > 0 &&
    readsVariable(configuration, read) &&
    configuration.schemas.every(
      ({ fields, complete }) =>
        complete && fields.every(({ name, result }) => name !== read.key || result === 'text'),
    )
  );
}
