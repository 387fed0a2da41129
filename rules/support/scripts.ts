import {
  looksLikeTest,
  type JudgeContext,
  type Location,
  type SourceClass,
} from '../../lib/rule-api';
import { isBuiltByNest } from './roles';

const SCRIPT =
  /\/(?:scripts?|bin|seeds?|migrations?)(?:\/|\.ts$)|[/.](?:data-?source|ormconfig)\.ts$/;

/** A script, a test or what an ORM's CLI loads: no request waits for it, and it has no container. */
export function isInScript(
  { environment }: Pick<JudgeContext, 'environment'>,
  { file }: Location,
  owner: SourceClass | undefined,
): boolean {
  const isApart = SCRIPT.test(file.slice(environment.root.length)) || looksLikeTest(file);
  return isApart && !(owner && isBuiltByNest(owner));
}
