import { NO_BLOCKS } from '../light/light-section.ts';
import type { ModelSpec } from '../models/model-spec.ts';
import type { BlockWorld } from '../world/block-world.ts';
import { ALL_FACES, AROUND, cellOf, type Place } from '../world/cells.ts';
import { FunctionModels } from './function-models.ts';
import { PADDED_CELLS, paddedCell, type Snapshot, STEP_Y, STEP_Z } from './padded.ts';

/** For each section of `AROUND`: the cells that a snapshot takes from it, and where they go. */
const PIECES = AROUND.map((step) => {
  const along = (side: number): number[] => (side === 0 ? [...Array(16).keys()] : [side < 0 ? -1 : 16]);
  const blocks = along(step.y).flatMap((y) => along(step.z).flatMap((z) => along(step.x).map((x) => [x, y, z])));
  return {
    from: Uint16Array.from(blocks, ([x, y, z]) => cellOf(x, y, z)),
    to: Uint16Array.from(blocks, ([x, y, z]) => paddedCell(x, y, z)),
  };
});

/** Copies sections out of a world, to be meshed on any thread. */
export class Snapshots {
  readonly #world: BlockWorld;
  readonly #ambientOcclusion: boolean;
  readonly #functions: FunctionModels;

  constructor(world: BlockWorld, ambientOcclusion: boolean) {
    this.#world = world;
    this.#ambientOcclusion = ambientOcclusion;
    this.#functions = new FunctionModels(world);
  }

  /** A section that is gone or buried has none, and is not lit either. The world's light must be settled. */
  take(place: Place): Snapshot | undefined {
    if (!this.#world.store.sections.get(place.x, place.y, place.z)) return undefined;
    const origin = [place.x * 16, place.y * 16, place.z * 16] as const;
    const cells = new Uint16Array(PADDED_CELLS);
    const palette = this.#copyBlocks(place, cells);
    const isHidden = ({ shape, traits }: ModelSpec): boolean =>
      shape.solid.whole === ALL_FACES && shape.cullable && !traits.fluid;
    if (palette.every(isHidden)) return undefined;
    return { origin, palette, cells, light: this.#copyLight(place), ambientOcclusion: this.#ambientOcclusion };
  }

  /** Fills `cells`, and returns the palette that they index. */
  #copyBlocks(place: Place, cells: Uint16Array): ModelSpec[] {
    const { store, registry } = this.#world;
    const palette = new Map<ModelSpec, number>();
    const indexOf = (spec: ModelSpec): number => palette.get(spec) ?? palette.set(spec, palette.size).size - 1;
    AROUND.forEach((step, piece) => {
      const section = store.sections.get(place.x + step.x, place.y + step.y, place.z + step.z) ?? NO_BLOCKS;
      const { from, to } = PIECES[piece];
      const indices = section.palette.map(() => -1);
      for (let at = 0; at < from.length; at++) {
        const slot = section.slotAt(from[at]);
        let index = indices[slot];
        if (index < 0) {
          const id = section.palette[slot];
          const { spec, emit } = registry.models[id];
          index = indexOf(emit ? this.#runFunction(place, to[at], id) : spec);
          if (!emit) indices[slot] = index;
        }
        cells[to[at]] = index;
      }
    });
    return [...palette.keys()];
  }

  #runFunction(place: Place, padded: number, id: number): ModelSpec {
    const x = place.x * 16 + (padded % STEP_Z) - 1;
    const y = place.y * 16 + Math.floor(padded / STEP_Y) - 1;
    const z = place.z * 16 + Math.floor((padded % STEP_Y) / STEP_Z) - 1;
    return this.#functions.modelAt(x, y, z, id);
  }

  #copyLight(place: Place): Uint8Array {
    const light = new Uint8Array(PADDED_CELLS);
    this.#world.light.around(place).forEach(({ levels }, piece) => {
      const { from, to } = PIECES[piece];
      for (let at = 0; at < from.length; at++) light[to[at]] = levels[from[at]];
    });
    return light;
  }
}
