import { type Structure, versionKey } from '../structure.ts';

/** One reason why a pass runs after another. */
export interface Dependency {
  /** The index of the pass that runs first. */
  readonly on: number;
  readonly resource: number;
  /** `'contents'`: it takes what the other wrote. `'overwrite'`: it destroys what the other reads. */
  readonly reason: 'contents' | 'overwrite';
}

/** The dependencies of each pass, by pass index. No pass depends on itself. */
export function findDependencies({ passes }: Structure): Dependency[][] {
  const writers = new Map<string, number>();
  passes.forEach(({ writes }, pass) => {
    for (const { resource, version } of writes) writers.set(versionKey(resource, version), pass);
  });

  const dependencies = passes.map((): Dependency[] => []);
  function link(first: number | undefined, then: number | undefined, cause: Omit<Dependency, 'on'>): void {
    if (first !== undefined && then !== undefined && first !== then) dependencies[then].push({ on: first, ...cause });
  }
  passes.forEach(({ reads, writes }, pass) => {
    for (const { resource, version } of reads) {
      link(writers.get(versionKey(resource, version)), pass, { resource, reason: 'contents' });
      link(pass, writers.get(versionKey(resource, version + 1)), { resource, reason: 'overwrite' });
    }
    for (const { resource, version } of writes) {
      link(writers.get(versionKey(resource, version - 1)), pass, { resource, reason: 'contents' });
    }
  });
  return dependencies;
}

/** The passes whose effects outlast the frame, and all those whose results reach them. */
export function neededPasses({ passes, resources }: Structure, dependencies: readonly Dependency[][]): Set<number> {
  const needed = new Set<number>();
  passes.forEach(({ kept, writes }, pass) => {
    if (kept || writes.some(({ resource }) => resources[resource].origin !== 'transient')) needed.add(pass);
  });
  // A Set's iterator also visits what is added on the way.
  for (const pass of needed) {
    for (const { on, reason } of dependencies[pass]) if (reason === 'contents') needed.add(on);
  }
  return needed;
}
