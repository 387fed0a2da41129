// Node's module hooks for an ES module project.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript, type Build } from './build';
import { createSources, isPath, type Sources } from './sources';

export type Question =
  | { readonly kind: 'import'; readonly specifier: string; readonly from: string }
  | { readonly kind: 'imports-of' | 'code-of'; readonly file: string }
  | { readonly kind: 'loaded' };

const SCHEME = 'doctor:';
const loaded: string[] = [];
let sources: Sources;

export function questionUrl(question: Question): string {
  return SCHEME + encodeURIComponent(JSON.stringify(question));
}

function questionIn(url: string): Question | undefined {
  if (!url.startsWith(SCHEME)) return undefined;
  return JSON.parse(decodeURIComponent(url.slice(SCHEME.length))) as Question;
}

export const initialize: InitializeHook<Build> = (build) => {
  sources = createSources(build);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const question = questionIn(specifier);
  if (question?.kind === 'import') {
    return resolve(
      question.specifier,
      { ...context, parentURL: pathToFileURL(question.from).href },
      next,
    );
  }
  if (question) return { url: specifier, shortCircuit: true };

  const from = context.parentURL?.startsWith('file:') ? fileURLToPath(context.parentURL) : '';
  const inProject = (): { url: string; shortCircuit: true } | undefined => {
    const file = sources.resolve(specifier, from);
    return file === undefined ? undefined : { url: pathToFileURL(file).href, shortCircuit: true };
  };
  if (isPath(specifier)) return inProject() ?? next(specifier, context);
  try {
    return await next(specifier, context);
  } catch (error) {
    return inProject() ?? Promise.reject(error);
  }
};

function answerTo(question: Question): readonly string[] {
  if (question.kind === 'code-of') return [sources.codeOf(question.file)];
  return question.kind === 'imports-of' ? sources.importsOf(question.file) : loaded;
}

export const load: LoadHook = async (url, context, next) => {
  const question = questionIn(url);
  if (question) {
    return {
      format: 'module',
      source: `export default ${JSON.stringify(answerTo(question))}`,
      shortCircuit: true,
    };
  }
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  const result = isTypeScript(file)
    ? { format: 'module' as const, source: sources.codeOf(file), shortCircuit: true }
    : await next(url, context);
  if (file && result.format === 'module') loaded.push(url);
  return result;
};
