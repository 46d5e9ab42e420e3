import { BlockRegistry, type BlockState } from '@ashlar/blocks';
import type { BlockStateData, BlocksData, ProgressOptions } from '@ashlar/core';
import { GameBlocks, type GameBlocksOptions, type Pack } from '@ashlar/formats';
import { BiomeLookup } from './biome-lookup.ts';
import { cubeDefiner } from './cube-blocks.ts';

/** A registry for the states of a file or a live world: cubes where they bring a colour, else the game's blocks. */
export class BlockLooks {
  readonly registry = new BlockRegistry();
  /** By their place in the list of states. Those that no section has used are missing. */
  readonly states: BlockState[] = [];
  readonly #game: GameBlocks;
  readonly #defineCube = cubeDefiner();

  constructor(options: GameBlocksOptions) {
    this.#game = new GameBlocks(this.registry, options);
  }

  get warnings(): readonly string[] {
    return this.#game.warnings;
  }

  /** Cubes cost little, so all are registered, for a user to build with. */
  addCubes(states: readonly BlockStateData[]): void {
    for (const [index, { key, cube }] of states.entries()) {
      if (key === this.registry.air.key) this.states[index] = this.registry.air;
      else if (cube) this.states[index] ??= this.registry.register(key, this.#defineCube(cube));
    }
  }

  /** Reads and bakes the states at these places in the list. */
  async add(states: readonly BlockStateData[], used: Iterable<number>, options?: ProgressOptions): Promise<void> {
    const missing = [...used].filter((index) => !this.states[index]);
    const registered = await this.#game.register(
      missing.map((index) => states[index].key),
      options,
    );
    for (const [at, index] of missing.entries()) this.states[index] = registered[at];
  }
}

/** The looks of the states that a file's sections use. */
export async function loadLooks(
  { states, sections, biomes }: BlocksData,
  packs: readonly Pack[] | undefined,
  options: ProgressOptions,
): Promise<BlockLooks> {
  const cells = new Map(biomes && sections.map((section) => [section.position.join(), section.biomes]));
  const lookup = biomes && new BiomeLookup(biomes, (position) => cells.get(position));
  const looks = new BlockLooks({ packs, biomeAt: lookup?.idAt });
  const used = new Set<number>();
  for (const { palette } of sections) for (const state of palette) used.add(state);
  looks.addCubes(states);
  await looks.add(states, used, options);
  return looks;
}
