/** An Express 4 path in the syntax of Express 5, where one says nearly the same. */
export function modernPathOf(path: string): string | undefined {
  const modern = path
    .replace(/:(\w+)\(\.[*+]\)/g, '*$1')
    .replace(/(:\w+)\((?:\\.|[^)])*\)/g, '$1')
    .replace(/\/:(\w+)\+/g, '/*$1')
    .replace(/\/:(\w+)\*/g, '{/*$1}')
    .replace(/([/.]?:\w+)\?/g, '{$1}')
    .replace(/\(\.\*\)|\*(?![\w"])/g, '{*path}');
  return modern === path || /[()[\]?+!]/.test(modern) ? undefined : modern;
}
