import type { JudgeContext, Location, SourceClass } from '../../lib/rule-api';
import { isBuiltByNest } from './roles';

const SCRIPT =
  /\/(?:scripts?|bin|seeds?|migrations?)(?:\/|\.ts$)|[/.](?:data-?source|ormconfig)\.ts$/;

/** Code that a developer runs by hand or through an ORM's CLI: no request waits for it, and it has no container. */
export function isInScript(
  { environment }: Pick<JudgeContext, 'environment'>,
  { file }: Location,
  owner: SourceClass | undefined,
): boolean {
  return SCRIPT.test(file.slice(environment.root.length)) && !(owner && isBuiltByNest(owner));
}
