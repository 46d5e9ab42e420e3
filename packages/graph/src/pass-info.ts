import { findDependencies } from './schedule/dependencies.ts';
import type { Access, Structure } from './structure.ts';

/** A declared pass, with everything given by name. */
export interface PassInfo {
  readonly name: string;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The passes whose results it takes, or whose inputs it overwrites. */
  readonly after: readonly string[];
}

export function describePasses(structure: Structure): PassInfo[] {
  const { passes, resources } = structure;
  const dependencies = findDependencies(structure);
  const namesOf = (accesses: readonly Access[]): string[] => [
    ...new Set(accesses.map(({ resource }) => resources[resource].name)),
  ];
  return passes.map(({ name, reads, writes }, index) => ({
    name,
    reads: namesOf(reads),
    writes: namesOf(writes),
    after: [...new Set(dependencies[index].map(({ on }) => passes[on].name))],
  }));
}
