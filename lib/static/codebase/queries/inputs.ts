import { enhancerJobOf } from '../../../libraries/aspects/enhancers';
import { takesPipes } from '../../../libraries/aspects/entry-points';
import type { Enhancer, HandlerNode, HandlerParameter } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import type { Codebase, SourceClass, SourceParameter } from '../declarations';

/** A handler's parameter that a client fills in, with the pipes it passes. */
export interface Input {
  readonly handler: HandlerNode;
  readonly parameter: HandlerParameter;
  readonly declaration: SourceParameter;
  /** The class that pipes are told about. */
  readonly dto?: SourceClass;
  readonly pipes: readonly Enhancer[];
  /** Whether `pipes` is sure to be the whole list. */
  readonly pipesKnown: boolean;
}

export function inputsOf(codebase: Codebase, app: App): Input[] {
  return app.servedHandlers.flatMap((handler) =>
    handler.parameters.flatMap((parameter) => {
      const isHttp = handler.kind === 'http';
      if (!(isHttp ? ['body', 'query', 'param'] : ['other']).includes(parameter.source)) return [];
      const declaration = codebase.methodOf(handler)?.parameters[parameter.index];
      if (!declaration || !(isHttp || declaration.decorators.some(takesPipes))) return [];
      return {
        handler,
        parameter,
        declaration,
        dto: parameter.type.kind === 'class' ? codebase.classById(parameter.type.id) : undefined,
        pipes: [...app.enhancersOf(handler, 'pipe'), ...parameter.pipes],
        pipesKnown: app.knowsEnhancersOf(handler, 'pipe'),
      };
    }),
  );
}

/** Nest's `ValidationPipe` or a subclass. */
export function isValidationPipe(pipe: Enhancer): boolean {
  return pipe.validation !== undefined || enhancerJobOf(pipe.class) === 'validates';
}

/** A rule's own `readText`, so that a rescan knows which texts its findings rest on. */
export type ReadText = (file: string) => string | undefined;

export function mayDo(
  codebase: Codebase,
  enhancer: Enhancer,
  words: RegExp,
  readText: ReadText,
): boolean {
  const declaration = codebase.classById(enhancer.class);
  if (!declaration) return enhancerJobOf(enhancer.class) === undefined;
  return (
    declaration.foreignBase !== undefined ||
    declaration.lineage.some(({ file }) => words.test(readText(file) ?? ''))
  );
}

export function mayValidate(codebase: Codebase, pipe: Enhancer, readText: ReadText): boolean {
  return isValidationPipe(pipe) || mayDo(codebase, pipe, /valid|schema|parse\(/i, readText);
}

/** A schema, and not the parameter's type, says what the input must be. */
export function goesBySchema({ parameter, dto, pipes }: Input): boolean {
  if (parameter.hasSchema) return true;
  const mayHoldSchema = dto
    ? dto.foreignBase !== undefined ||
      dto.lineage.some(({ properties }) => properties.some(({ isStatic }) => isStatic))
    : parameter.type.kind !== 'erased';
  return pipes.some(
    (pipe) =>
      enhancerJobOf(pipe.class) === 'parses-dto-schema' &&
      (mayHoldSchema || (pipe.form === 'instance' && pipe.level !== 'global')),
  );
}
