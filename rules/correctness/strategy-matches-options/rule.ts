import { strategyOptionsOf, type StrategyOptions } from '../../../lib/libraries/aspects/requests';
import { strategyCall } from '../../../lib/libraries/aspects/strategies';
import {
  answersTo,
  defineRule,
  isUndefined,
  propertyOf,
  strategyOf,
  strategyUsesIn,
  truthOf,
  UNDEFINED,
  uniqueBy,
  UNKNOWN,
} from '../../../lib/rule-api';
import type {
  AppContext,
  Location,
  Problem,
  SourceClass,
  SourceParameter,
  Value,
} from '../../../lib/rule-api';
import { listOf } from '../../support/words';

const CALLBACK = /^_?(?:done|cb|callback)$/;
const OTHER_FIELD = /^(?:e?mail|emailAddress|phone|phoneNumber|mobile)$/i;

export const strategyMatchesOptions = defineRule({
  meta: {
    id: 'correctness/strategy-matches-options',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: "A Passport strategy's options lack what it needs, or contradict its validate().",
    help: 'Make the options that are given to super() agree with the parameters of validate().',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    for (const provider of uniqueBy(app.builtProviders, (one) => one.class)) {
      const strategy = codebase.classById(provider.class);
      const base = strategyCall(strategy?.foreignBase, 'base');
      if (!strategy || !base) continue;
      const described = strategyOptionsOf(base.args[0]?.value) ?? oauthOptionsOf(strategy);
      if (!described) continue;
      const { options, at } = optionsOf(context, strategy);
      const lacking = described.requires?.find((keys) =>
        keys.every((key) => isUndefined(propertyOf(options, key))),
      );
      const problem = lacking
        ? {
            message: `${strategy.name} is given no ${listOf(lacking, 'or')}, so its constructor throws.`,
            help: `Pass ${lacking[0]} to super().`,
            fatal:
              app.isMetAtBoot(provider, app.module(provider.module)) &&
              app.wiring.scopeOf(provider).scope === 'default',
          }
        : contradictionOf(context, strategy, options, described);
      if (problem) report(at, { ...problem, subject: strategy.name });
    }
  },
});

/** OAuth strategies are too many to describe, and share one signature. */
function oauthOptionsOf(strategy: SourceClass): StrategyOptions | undefined {
  const first = strategy.findMethod('validate')?.parameters[0]?.name ?? '';
  return /^_?access_?token$/i.test(first)
    ? { passes: ['access token', 'refresh token', 'token response', 'profile'] }
    : undefined;
}

/** What reaches the library's constructor. */
function optionsOf(
  { calls, codebase }: AppContext,
  { lineage, nameAt }: SourceClass,
): { options: Value; at: Location } {
  let found: { options: Value; at: Location } | undefined;
  for (const owner of lineage.filter((one) => one.constructorParameters)) {
    const site = calls
      .callsFrom({ file: owner.file, class: owner, name: 'constructor' })
      .find(({ name }) => name === 'super');
    const given = site?.args[0];
    if (found && given?.local?.parameter === 0) continue;
    const options = given ? codebase.evaluate(given) : site ? UNDEFINED : UNKNOWN;
    // A local object may be changed before it is passed.
    found = { options: given?.local ? UNKNOWN : options, at: site?.at ?? nameAt };
  }
  return found ?? { options: UNDEFINED, at: nameAt };
}

function contradictionOf(
  context: AppContext,
  strategy: SourceClass,
  options: Value,
  { passes, fieldOption }: StrategyOptions,
): Problem | undefined {
  const parameters = strategy.findMethod('validate')?.parameters ?? [];
  const [first] = parameters;
  const passesRequest = truthOf(propertyOf(options, 'passReqToCallback'));
  if (!first || first.rest || passesRequest === undefined) return undefined;
  const related = [{ at: first.at, note: 'expected here' }];
  const validate = `${strategy.name}.validate()`;
  if (!passesRequest && isRequest(first))
    return {
      message: `${validate} expects the request first, but without passReqToCallback ${first.name} is the ${passes[0]}.`,
      help: 'Pass passReqToCallback: true to super().',
      related,
    };
  if (
    passesRequest &&
    !isRequest(first) &&
    parameters.filter(({ name }) => !CALLBACK.test(name)).length <= passes.length &&
    /payload|token|claims|user|mail|jwt|key/i.test(first.name)
  )
    return {
      message: `${validate} expects the ${passes[0]} first, but with passReqToCallback ${first.name} is the request.`,
      help: 'Add the request as its first parameter, or remove passReqToCallback.',
      related,
    };
  const field = parameters[passesRequest ? 1 : 0]?.name ?? '';
  if (!fieldOption || !OTHER_FIELD.test(field) || !isUndefined(propertyOf(options, fieldOption)))
    return undefined;
  if (!isAskedFor(context, strategy)) return undefined;
  return {
    message: `${validate} takes ${field}, but without ${fieldOption} the strategy reads the field ${passes[0]}, so a login that sends ${field} gets a 401.`,
    help: `Pass ${fieldOption}: '${field}' to super().`,
    severity: 'warning',
    related,
  };
}

function isAskedFor(context: AppContext, strategy: SourceClass): boolean {
  const own = strategyOf(strategy)!;
  return strategyUsesIn(context, context.app).some(({ name }) => name && answersTo(own, name));
}

function isRequest({ name, writtenType }: SourceParameter): boolean {
  return (
    /^_?req(?:uest)?$/.test(name) ||
    /^(?:\w+\.)?(?:Fastify|Express)?Request\b/.test(writtenType?.text ?? '')
  );
}
