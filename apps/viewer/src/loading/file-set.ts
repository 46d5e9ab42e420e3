export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/**
 * Which of `paths` a model means by `reference`. Where none lies at that very place, one that differs only in letter
 * case will do, or else the only one of that name: picking files one by one loses their folders.
 */
export function findResource(paths: readonly string[], model: string, reference: string): string | undefined {
  if (!model.includes('/') && paths.includes(reference)) return reference;
  const segments = model.split('/').slice(0, -1);
  for (const segment of reference.split(/[\\/]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  const wanted = segments.join('/');
  if (paths.includes(wanted)) return wanted;
  const folded = (path: string): string => path.normalize().toLowerCase();
  const namesakes = paths.filter((path) => folded(baseName(path)) === folded(baseName(wanted)));
  return namesakes.length === 1 ? namesakes[0] : namesakes.find((path) => folded(path) === folded(wanted));
}
