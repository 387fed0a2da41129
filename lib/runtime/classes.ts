import type { ClassNode } from '../model/modules';
import type { ClassId } from '../model/token';
import { loadedFileOf } from './ids';
import { constructorOwnerOf } from './injections';
import type { Names } from './names';
import { metadata, ownMetadata } from './nest';
import { functionPropertiesOf, lineageOf, membersOf } from './reflection';

const MARKS = [
  ['injectable', '__injectable__'],
  ['controller', '__controller__'],
  ['filter', '__catch__'],
] as const;

const MODULE_LISTS = ['imports', 'providers', 'controllers', 'exports'];

/** Describes every class that the other readers named, and their ancestors. */
export function readClasses(
  names: Names,
  modules: ReadonlySet<Function>,
): Record<ClassId, ClassNode> {
  const classes: Record<ClassId, ClassNode> = {};
  for (const [type, instance] of names.classes) {
    const node = readClass(names, type, instance, modules.has(type));
    classes[node.id] = node;
  }
  return classes;
}

function readClass(names: Names, type: Function, instance: unknown, isModule: boolean): ClassNode {
  const { id, name, package: packageName } = names.tokenOf(type);
  const parent = lineageOf(type)[1];
  const members = [...membersOf(type)].filter(
    ([, { get, value }]) => get || typeof value === 'function',
  );
  const marks: ClassNode['marks'][number][] = MARKS.filter(([, key]) => metadata(key, type)).map(
    ([mark]) => mark,
  );
  // `@Module({})` leaves no trace, so a class that Nest took as a module is given the benefit.
  if (isModule || MODULE_LISTS.some((list) => metadata(list, type))) marks.unshift('module');
  const owner = constructorOwnerOf(type);
  const hasParameterTypes = ownMetadata('design:paramtypes', owner) !== undefined;
  // `length` counts optional parameters too, and those of `EventEmitter` or `PrismaClient` are.
  const isCounted = owner === type || hasParameterTypes || loadedFileOf(names.tokenOf(owner).id);

  return {
    id,
    name,
    package: packageName,
    parent: parent && names.classOf(parent).id,
    marks,
    methods: [
      ...new Set([...members.map(([member]) => member), ...functionPropertiesOf(instance)]),
    ],
    // Without an instance, a method written as an arrow function cannot be seen.
    complete: packageName === undefined && instance !== undefined,
    requiredArguments: isCounted ? owner.length : undefined,
    hasParameterTypes,
    catches: metadata<unknown[]>('__filterCatchExceptions__', type)?.map(names.tokenOf),
    scheduled: members
      .filter(([, { value }]) => value && metadata('SCHEDULER_TYPE', value) !== undefined)
      .map(([method]) => ({ name: method })),
  };
}
