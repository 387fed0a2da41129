import {
  libraryId,
  type AppContext,
  type Enhancer,
  type HandlerNode,
  type HandlerParameter,
  type SourceClass,
  type SourceParameter,
} from '../../lib/rule-api';
import { sourceMethodOf } from './handlers';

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

type Context = Pick<AppContext, 'app' | 'codebase' | 'readText'>;

export function inputsOf({ app, codebase }: Context): Input[] {
  return app.httpHandlers.flatMap((handler) =>
    handler.parameters.flatMap((parameter) => {
      if (!['body', 'query', 'param'].includes(parameter.source)) return [];
      const declaration = sourceMethodOf(codebase, handler)?.parameters[parameter.index];
      if (!declaration) return [];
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

export function isNestPipe(pipe: Enhancer, name: string): boolean {
  return pipe.class === libraryId('@nestjs/common', name);
}

/** Nest's `ValidationPipe` or a subclass. */
export function isValidationPipe(pipe: Enhancer): boolean {
  return pipe.validation !== undefined || isNestPipe(pipe, 'ValidationPipe');
}

/**
 * Whether an enhancer that is not Nest's own may do what the words stand for. The project's is taken
 * to do it only if the files of its class use one of them.
 */
export function mayDo({ codebase, readText }: Context, enhancer: Enhancer, words: RegExp): boolean {
  const declaration = codebase.classById(enhancer.class);
  if (!declaration) return !enhancer.class?.startsWith('@nestjs/common#');
  return (
    declaration.foreignBase !== undefined ||
    declaration.lineage.some(({ file }) => words.test(readText(file) ?? ''))
  );
}

export function mayValidate(context: Context, pipe: Enhancer): boolean {
  return isValidationPipe(pipe) || mayDo(context, pipe, /valid|schema|parse\(/i);
}
