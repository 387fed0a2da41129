import { stripVTControlCharacters } from 'node:util';
import { messageOf, NestjsDoctorError } from '../model/errors';
import { maskSecrets } from '../model/secrets';
import { envFileValues } from './env-files';
import type { LoadRequest } from './protocol';

const MAX_LENGTH = 600;
const SECRET_NAME = /secret|passw|pwd$|token|key|credential|dsn|ur[il]/i;

/** One line for the user: what was thrown and in which file, without any value of the environment. */
export function explainFailure(error: unknown, request: LoadRequest): string {
  const base = `${request.directory}/`;
  const message = stripVTControlCharacters(messageOf(error))
    .replace(/\n(Require stack|Scope \[|Potential causes|Possible Solutions)[^]*/i, '')
    .replaceAll(base, '');
  const text = maskSecrets(maskEnvironment(message, request)).replace(/\s+/g, ' ').trim();
  const short = text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
  const sentence = /[.!?…]$/.test(short) ? short : `${short}.`;
  if (error instanceof NestjsDoctorError) return sentence;
  const file = projectFileIn(error instanceof Error ? error.stack : undefined, base);
  return `Loading ${file ?? 'the app'} failed: ${sentence}`;
}

/** Lines are left out: they are those of the compiled code. */
function projectFileIn(stack: string | undefined, base: string): string | undefined {
  return (stack ?? '')
    .replaceAll('\\', '/')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !line.includes('/node_modules/'))
    .map((line) => /^(.*\.[cm]?tsx?):\d+/.exec(line.split(base)[1] ?? '')?.[1])
    .find(Boolean);
}

/** Validators like to quote the value they refuse. */
function maskEnvironment(text: string, { envFile }: LoadRequest): string {
  const values = [
    ...envFileValues(envFile ? [envFile, '.env'] : ['.env']),
    ...Object.entries(process.env).flatMap(([name, value = '']) =>
      SECRET_NAME.test(name) && !value.startsWith('/') ? [value] : [],
    ),
  ];
  return values
    .filter((value) => value.length >= 4)
    .sort((left, right) => right.length - left.length)
    .reduce((masked, value) => {
      const literal = value.replace(/[^\w\s]/g, '\\$&');
      return masked.replace(new RegExp(`(?<![\\w/.-])${literal}(?![\\w/-]|\\.\\w)`, 'g'), '***');
    }, text);
}
