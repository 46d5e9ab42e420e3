import { NO_BLOCKS } from '../light/light-section.ts';
import { isPlainCube, type ModelSpec } from '../models/model-spec.ts';
import { paddedSeen } from '../sight/seen-sides.ts';
import type { Sight } from '../sight/sight.ts';
import type { BlockWorld } from '../world/block-world.ts';
import { AROUND, cellOf, type Place } from '../world/cells.ts';
import { FunctionModels } from './function-models.ts';
import { PADDED_CELLS, paddedCell, type Snapshot, STEP_Z } from './padded.ts';

/** For each section of `AROUND`: the runs along x that a snapshot takes from it, and where they go. */
const PIECES = AROUND.map((step) => {
  const along = (side: number): number[] => (side === 0 ? [...Array(16).keys()] : [side < 0 ? -1 : 16]);
  const [x] = along(step.x);
  const rows = along(step.y).flatMap((y) => along(step.z).map((z) => [y, z]));
  return {
    length: along(step.x).length,
    from: Uint16Array.from(rows, ([y, z]) => cellOf(x, y, z)),
    to: Uint16Array.from(rows, ([y, z]) => paddedCell(x, y, z)),
  };
});

function protrudes({ shape }: ModelSpec): boolean {
  return shape.protrudes;
}

/** Copies sections out of a world, to be meshed on any thread. */
export class Snapshots {
  readonly #world: BlockWorld;
  readonly #ambientOcclusion: boolean;
  readonly #sight: Sight | undefined;
  readonly #functions: FunctionModels;
  readonly #cells = new Uint16Array(PADDED_CELLS);
  /** By state id: its index in the palette being made, plus one. */
  readonly #indices = new Uint16Array(2 ** 16);

  constructor(world: BlockWorld, ambientOcclusion: boolean, sight: Sight | undefined) {
    this.#sight = sight;
    this.#world = world;
    this.#ambientOcclusion = ambientOcclusion;
    this.#functions = new FunctionModels(world);
  }

  /** A section that is gone, buried or out of sight has none, and is not lit either. The world's light must be settled. */
  take(place: Place): Snapshot | undefined {
    const section = this.#world.store.sections.get(place.x, place.y, place.z);
    if (!section) return undefined;
    const seen = this.#sight && paddedSeen(this.#sight, place);
    const isHidden = seen?.every((row) => row === 0);
    const { models } = this.#world.registry;
    if (isHidden && !section.some((state) => !!models[state].emit || protrudes(models[state].spec))) return undefined;
    this.#copyStates(place);
    const states = this.#indexStates();
    if (states.every((state) => !models[state].emit && isPlainCube(models[state].spec))) return undefined;
    const palette = this.#runFunctions(place, states);
    if (palette.every(isPlainCube) || (isHidden && !palette.some(protrudes))) return undefined;
    return {
      origin: [place.x * 16, place.y * 16, place.z * 16],
      palette,
      cells: this.#cells.slice(),
      light: this.#copyLight(place),
      seen,
      ambientOcclusion: this.#ambientOcclusion,
    };
  }

  #copyStates({ x, y, z }: Place): void {
    AROUND.forEach((step, piece) => {
      const section = this.#world.store.sections.get(x + step.x, y + step.y, z + step.z) ?? NO_BLOCKS;
      const { length, from, to } = PIECES[piece];
      for (let run = 0; run < from.length; run++)
        section.readRun(from[run], length, section.palette, this.#cells, to[run]);
    });
  }

  /** Turns the cells' state ids into indices into the list that it returns. */
  #indexStates(): number[] {
    const cells = this.#cells;
    const indices = this.#indices;
    const states: number[] = [];
    for (let cell = 0; cell < cells.length; cell++) {
      const state = cells[cell];
      if (indices[state] === 0) indices[state] = states.push(state);
      cells[cell] = indices[state] - 1;
    }
    for (const state of states) indices[state] = 0;
    return states;
  }

  /** Returns the palette. Where a state has a model function, each result gets an entry, and cells are renumbered. */
  #runFunctions(place: Place, states: readonly number[]): ModelSpec[] {
    const models = states.map((state) => this.#world.registry.models[state]);
    if (!models.some(({ emit, vary }) => emit || vary)) return models.map(({ spec }) => spec);
    const palette = new Map<ModelSpec, number>();
    const indexOf = (spec: ModelSpec): number => palette.get(spec) ?? palette.set(spec, palette.size).size - 1;
    const fixed = models.map(({ spec, emit, vary }) => (emit || vary ? -1 : indexOf(spec)));
    const cells = this.#cells;
    const [left, bottom, back] = [place.x * 16 - 1, place.y * 16 - 1, place.z * 16 - 1];
    for (let y = 0, cell = 0; y < STEP_Z; y++) {
      for (let z = 0; z < STEP_Z; z++) {
        for (let x = 0; x < STEP_Z; x++, cell++) {
          const index = cells[cell];
          if (fixed[index] >= 0) cells[cell] = fixed[index];
          else cells[cell] = indexOf(this.#functions.modelAt(left + x, bottom + y, back + z, states[index]));
        }
      }
    }
    return [...palette.keys()];
  }

  #copyLight(place: Place): Uint8Array {
    const light = new Uint8Array(PADDED_CELLS);
    this.#world.light.around(place).forEach(({ levels }, piece) => {
      const { length, from, to } = PIECES[piece];
      for (let run = 0; run < from.length; run++) {
        for (let source = from[run], target = to[run], end = target + length; target < end; )
          light[target++] = levels[source++];
      }
    });
    return light;
  }
}
