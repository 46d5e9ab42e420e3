import type { BlockRegistry, BlockState } from '@ashlar/blocks';
import { AshlarError, type ProgressOptions } from '@ashlar/core';
import { Reading } from '../reading.ts';
import type { Definitions } from './definitions.ts';
import { Pack } from './pack.ts';

/** Where `GameBlocks` takes its looks from. */
export interface GameBlocksOptions {
  /** The later wins. Under them all are the built-in looks. */
  readonly packs?: readonly Pack[];
  /** The id of the biome at a block, which tints grass, leaves and water. One holds for each 4x4x4. Default plains. */
  readonly biomeAt?: (x: number, y: number, z: number) => string | undefined;
  /** Blocks are drawn with at least this sky light, 0 to 15, so that a room with no lamp can be seen. Default 9. */
  readonly leastLight?: number;
}

/** States whose files are read side by side. */
const BATCH = 16;

/**
 * Gives the game's block states their looks, from packs or with none, and adds them to a registry.
 *
 * @example
 * const registry = new BlockRegistry();
 * const blocks = new GameBlocks(registry, { packs: [await readPack(await openPath('faithful.zip'))] });
 * const [stairs] = await blocks.register(['minecraft:oak_stairs[facing=east]']);
 */
export class GameBlocks {
  readonly #registry: BlockRegistry;
  readonly #options: Required<Omit<GameBlocksOptions, 'biomeAt'>> & GameBlocksOptions;
  #definitions: Definitions | undefined;

  constructor(registry: BlockRegistry, options: GameBlocksOptions = {}) {
    const { packs = [], biomeAt, leastLight = 9 } = options;
    if (!Array.isArray(packs) || !packs.every((pack) => pack instanceof Pack)) {
      throw new AshlarError('bad-option', 'packs must be a list of what readPack resolves to.');
    }
    this.#registry = registry;
    this.#options = { packs: [...packs], biomeAt, leastLight };
  }

  /** Unknown blocks, and the files that were missing or damaged, of all the states so far. */
  get warnings(): readonly string[] {
    return this.#definitions?.warnings.lines ?? [];
  }

  /**
   * Resolves to the state of each key. One that the registry already has is left as it is. If it is aborted, those
   * that were registered by then stay.
   */
  async register(keys: readonly string[], options: ProgressOptions = {}): Promise<BlockState[]> {
    if (!Array.isArray(keys)) throw new AshlarError('bad-block', `register takes a list of keys, not ${String(keys)}.`);
    const { signal, onProgress } = options;
    const states: BlockState[] = [];
    const reading = new Reading({ signal, onProgress });
    const pause = reading.step(1);
    for (let first = 0; first < keys.length; first += BATCH) {
      const batch = keys.slice(first, first + BATCH);
      for (const make of await Promise.all(batch.map((key) => this.#prepare(key)))) {
        if (reading.isDue) await pause(states.length / keys.length);
        signal?.throwIfAborted();
        states.push(make());
      }
    }
    reading.finish();
    return states;
  }

  /** Reads what a state needs. The function that it resolves to registers it. */
  async #prepare(key: string): Promise<() => BlockState> {
    const registry = this.#registry;
    const known = registry.get(key);
    if (known) return () => known;
    const define = await (this.#definitions ?? (await this.#start())).prepare(key);
    return () => registry.get(key) ?? registry.register(key, define());
  }

  /** The tables and the built-in looks load with the first state that needs them. */
  async #start(): Promise<Definitions> {
    const { Definitions } = await import('./definitions.ts');
    const { packs, biomeAt, leastLight } = this.#options;
    this.#definitions ??= new Definitions(packs, this.#registry.atlas, biomeAt, leastLight);
    return this.#definitions;
  }
}
