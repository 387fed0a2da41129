export function absoluteIn(root: string, path: string): string {
  const forward = path.replaceAll('\\', '/');
  return /^(\/|[a-z]:\/)/i.test(forward) ? forward : `${root}/${forward.replace(/^\.\//, '')}`;
}

export function relativeTo(root: string, file: string): string {
  if (file === '') return '';
  const from = root.split('/').filter(Boolean);
  const to = file.split('/').filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
