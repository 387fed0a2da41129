import { isUndefined, libraryNameOf, propertyOf, type Value } from '../../static/codebase/value';
import type { Storage, Uploads } from '../aspects/requests';

function storageOf(options: readonly Value[]): Storage | undefined {
  const [storage, dest] = ['storage', 'dest'].map((key) =>
    options.map((one) => propertyOf(one, key)).findLast((value) => !isUndefined(value)),
  );
  if (!storage) {
    if (!dest) return { kind: 'memory' };
    const isGiven = options.some((one) => one.kind === 'object' && one.properties.has('dest'));
    return isGiven ? { kind: 'disk', option: 'dest' } : undefined;
  }
  const kind = /(disk|memory)Storage$/.exec(libraryNameOf(storage, 'multer') ?? '')?.[1];
  return kind ? { kind: kind as Storage['kind'], option: `storage: ${kind}Storage()` } : undefined;
}

export const uploads: Uploads = {
  interceptors: {
    FileInterceptor: { fills: 'file', options: 1 },
    FilesInterceptor: { fills: 'files', options: 2 },
    FileFieldsInterceptor: { fills: 'files', options: 1 },
    AnyFilesInterceptor: { fills: 'files', options: 0 },
  },
  moduleOptions: 'MULTER_MODULE_OPTIONS',
  storageOf,
  members: { memory: ['buffer'], disk: ['path', 'filename', 'destination'] },
};
