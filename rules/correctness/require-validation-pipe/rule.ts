import { dtoFunctionsOf } from '../../../lib/libraries/aspects/dtos';
import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import {
  defineRule,
  goesBySchema,
  isValidationPipe,
  libraryExportOf,
  type AppContext,
} from '../../../lib/rule-api';
import { classesNamedBy, instancesGivenTo, manualCallsNamed } from '../../support/manual-calls';
import { fileNameOf, routeNameOf } from '../../support/names';

const INPUTS: Readonly<Record<string, string>> = { param: 'path', other: 'input' };

export const requireValidationPipe = defineRule({
  meta: {
    id: 'correctness/require-validation-pipe',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: 'A DTO has validators, but no ValidationPipe reaches the route that takes it.',
    help: 'Call app.useGlobalPipes(new ValidationPipe()) before listen(), or bind it with @UsePipes().',
  },
  checkApp(context) {
    const { app, calls, codebase, readText, report } = context;
    checkSchemas(context);
    const unchecked = codebase.inputsOf(app).flatMap((input) => {
      const { parameter, pipes, pipesKnown } = input;
      const dto = input.dto ?? codebase.classById(parameter.type.erasure?.meant?.id);
      if (!dto || !pipesKnown || !dto.isValidated || goesBySchema(input)) return [];
      // A global pipe that misses a microservice is `require-inherited-app-config`'s to report.
      const isMissed =
        input.handler.messaging && app.model.settings.enhancers.some(isValidationPipe);
      if (isMissed) return [];
      const reached = pipes.some(
        (pipe) =>
          codebase.mayValidate(pipe, readText) || enhancerJobOf(pipe.class) === 'validates-items',
      );
      return reached ? [] : [{ ...input, dto }];
    });
    if (unchecked.length === 0) return;

    const manual = manualCallsNamed(calls, /[vV]alidate|^plainTo/);
    const validations = manual.filter(
      ({ callee }) =>
        dtoFunctionsOf(libraryExportOf(codebase.evaluate(callee))?.package) === 'validate',
    );
    const checkedByHand = new Set([
      ...(validations.length > 0 ? manual : []).flatMap((call) => classesNamedBy(codebase, call)),
      ...validations.flatMap((call) => instancesGivenTo(codebase, call)),
    ]);
    for (const { handler, parameter, dto } of unchecked) {
      if (checkedByHand.has(dto)) continue;
      report(parameter, {
        message: `${dto.name} has validators, but no ValidationPipe reaches ${routeNameOf(app, handler)}, so any ${INPUTS[parameter.source] ?? parameter.source} is accepted.`,
        // A project may start several apps, of which only this one lacks the pipe.
        help:
          handler.kind === 'websocket'
            ? 'Bind a ValidationPipe to the gateway with @UsePipes(), with an exceptionFactory that makes a WsException.'
            : app.model.at &&
              `Call app.useGlobalPipes(new ValidationPipe()) before listen() in ${fileNameOf(app.model.at.file)}, or bind it with @UsePipes().`,
        cause: {
          message: `No ValidationPipe reaches ${handler.kind === 'websocket' ? 'these gateway handlers' : 'these handlers'}, so the validators of their DTOs never run and any input is accepted.`,
        },
        related: [{ at: dto.at, note: 'its validators never run' }],
        subject: `${handler.name}(${parameter.name})`,
      });
    }
  },
});

function checkSchemas({ app, codebase, readText, report }: AppContext): void {
  for (const { handler, parameter, pipes, pipesKnown } of codebase.inputsOf(app)) {
    if (!parameter.hasSchema || !pipesKnown) continue;
    const reached = pipes.some(
      (pipe) =>
        enhancerJobOf(pipe.class) === 'parses-parameter-schema' ||
        codebase.mayDo(pipe, /schema/i, readText),
    );
    if (reached) continue;
    report(parameter, {
      message: `${parameter.name} has a schema, but no StandardSchemaValidationPipe reaches ${routeNameOf(app, handler)}, so the schema never runs.`,
      cause: {
        message:
          'No StandardSchemaValidationPipe reaches these handlers, so their schemas never run.',
      },
      help: 'Call app.useGlobalPipes(new StandardSchemaValidationPipe()) before listen(), or bind it with @UsePipes().',
      subject: `${handler.name}(${parameter.name})`,
    });
  }
}
