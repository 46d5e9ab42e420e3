import { AshlarError } from '@ashlar/core';
import type { Structure } from '../structure.ts';
import { type Dependency, findDependencies, neededPasses } from './dependencies.ts';

/** The indices of the passes that run, in the order in which they do. */
export function orderPasses(structure: Structure): number[] {
  const dependencies = findDependencies(structure);
  const all = [...structure.passes.keys()];
  // A cycle among dropped passes is reported too, or it would lie hidden until something came to need them.
  sort(structure, dependencies, all);
  const needed = neededPasses(structure, dependencies);
  const survivors = all.filter((pass) => needed.has(pass));
  return sort(structure, dependencies, survivors);
}

/** Takes, again and again, the first of `passes` that waits for none of the rest. */
function sort(structure: Structure, dependencies: readonly Dependency[][], passes: readonly number[]): number[] {
  const waiting = new Set(passes);
  const blockerOf = (pass: number): Dependency | undefined => dependencies[pass].find(({ on }) => waiting.has(on));
  const order: number[] = [];
  while (waiting.size > 0) {
    const candidates = [...waiting];
    const next = candidates.find((pass) => !blockerOf(pass));
    if (next === undefined) throw cycleError(structure, candidates[0], blockerOf);
    waiting.delete(next);
    order.push(next);
  }
  return order;
}

/** Every waiting pass is blocked by another, so following the blockers from any of them leads into a cycle. */
function cycleError(
  { passes, resources }: Structure,
  start: number,
  blockerOf: (pass: number) => Dependency | undefined,
): AshlarError {
  const visited: number[] = [];
  const steps: string[] = [];
  let pass = start;
  for (let blocker = blockerOf(pass); blocker && !visited.includes(pass); blocker = blockerOf(pass)) {
    const [later, earlier, resource] = [passes[pass], passes[blocker.on], resources[blocker.resource]];
    visited.push(pass);
    steps.push(
      blocker.reason === 'contents'
        ? `"${later.name}" needs "${resource.name}" from "${earlier.name}"`
        : `"${later.name}" overwrites the "${resource.name}" that "${earlier.name}" reads`,
    );
    pass = blocker.on;
  }
  return new AshlarError(
    'pass-cycle',
    `These passes wait for each other: ${steps.slice(visited.indexOf(pass)).join('; ')}. ` +
      'Read the newer version, or copy the older one before it is overwritten.',
  );
}
