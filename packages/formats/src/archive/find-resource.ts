/** A name as Windows and macOS, where models are made, compare it. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/**
 * Which of `paths` the model at `model` means by `reference`. Where none lies at that very place, one that differs only
 * in letter case will do, or else the only one of that name: picking files one by one loses their folders.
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
  const nameOf = (path: string): string => folded(path.slice(path.lastIndexOf('/') + 1));
  const namesakes = paths.filter((path) => nameOf(path) === nameOf(wanted));
  return namesakes.length === 1 ? namesakes[0] : namesakes.find((path) => folded(path) === folded(wanted));
}
