import { AshlarError, type BlockSectionData, type BlockStateData, type BlocksData, Signal } from '@ashlar/core';
import { cellOf, SECTION_CELLS } from '@ashlar/core/internal';
import { isOfTheGame } from '../model-data.ts';
import { announce, type Failures } from './announce.ts';
import { checkPosition, LiveSection, type Position } from './live-section.ts';
import { AIR, isGameKey, plainKey, unknownBlock } from './state-keys.ts';

/**
 * The blocks that a server holds, or a client's copy of them. It has no light and no models, so a bot's is cheap.
 *
 * @example
 * client.world.blockChanged.on((x, y, z, key) => console.log(`${key} at ${x}, ${y}, ${z}`));
 */
export class LiveWorld {
  /** Fires for each block that becomes another. The sections that a client first loads do not count. */
  readonly blockChanged: Signal<[x: number, y: number, z: number, key: string]> = new Signal();
  /** @internal */
  readonly sectionChanged = new Signal<[section: LiveSection]>();
  /** @internal By position, joined with commas. One that has become all air stays. */
  readonly sections = new Map<string, LiveSection>();
  /** @internal */
  air = 0;
  /** @internal */
  biomes: readonly string[] | undefined;
  /** @internal Counts the times that it was emptied. */
  generation = 0;
  /** Such a world takes any of the game's states, and not only those that it began with. */
  #isOfTheGame = false;
  #states: readonly BlockStateData[] = [{ key: AIR }];
  #ids = new Map([[AIR, 0]]);
  readonly #failed: Failures;

  /** @internal */
  constructor(failed: Failures) {
    this.#failed = failed;
  }

  /** Air, the states that the world began with, and in a world of the game's blocks, those placed since. */
  get states(): readonly BlockStateData[] {
    return this.#states;
  }

  /** The key of a block's state. */
  getBlock(x: number, y: number, z: number): string {
    return this.#states[this.sectionOf(checkPosition([x, y, z]))?.get(cellOf(x, y, z)) ?? this.air].key;
  }

  /** The world as it is now, as `createModel` and `serveLiveWorld` take it. Later edits do not change it. */
  snapshot(): BlocksData {
    const sections = Array.from(this.sections.values(), (section) => section.data);
    return { states: this.#states, sections, ...(this.biomes && { biomes: this.biomes }) };
  }

  /** @internal Empties the world. */
  reset(states: readonly BlockStateData[], biomes: readonly string[] | undefined): void {
    this.generation++;
    this.biomes = biomes;
    this.#isOfTheGame = isOfTheGame({ states }) && states.every(({ key }) => key === AIR || key.includes(':'));
    this.#states = states.some(({ key }) => key === AIR) ? states : [...states, { key: AIR }];
    this.#ids = new Map(this.#states.map(({ key }, id) => [key === AIR ? key : plainKey(key, this.#isOfTheGame), id]));
    this.air = this.#states.findIndex(({ key }) => key === AIR);
    this.sections.clear();
  }

  /** @internal The key of a state that the world has or could take. */
  keyOf(key: string): string {
    const plain = this.#ids.has(key) ? key : plainKey(String(key), this.#isOfTheGame);
    const id = this.#ids.get(plain);
    if (id !== undefined) return this.#states[id].key;
    if (this.#isOfTheGame && isGameKey(plain)) return plain;
    throw unknownBlock(key, this.#isOfTheGame);
  }

  /** @internal Takes what `keyOf` gives. */
  idOf(key: string): number | undefined {
    return this.#ids.get(key) ?? this.#ids.get(plainKey(key, this.#isOfTheGame));
  }

  /** @internal */
  addStates(keys: readonly string[]): void {
    for (const [index, key] of keys.entries()) this.#ids.set(key, this.#states.length + index);
    if (keys.length > 0) this.#states = [...this.#states, ...keys.map((key) => ({ key }))];
  }

  /** @internal The one that holds a block. */
  sectionOf([x, y, z]: Position): LiveSection | undefined {
    return this.sections.get(`${x >> 4},${y >> 4},${z >> 4}`);
  }

  /** @internal Returns the block's section if the block changed. */
  set(position: Position, state: number): LiveSection | undefined {
    const [x, y, z] = checkPosition(position);
    this.#checkState(state);
    const found = this.sectionOf(position);
    if ((found?.get(cellOf(x, y, z)) ?? this.air) === state) return undefined;
    const section = found ?? this.#create([x >> 4, y >> 4, z >> 4]);
    section.set(cellOf(x, y, z), state);
    this.sectionChanged.emit(section);
    return section;
  }

  /** @internal `compare` fires `blockChanged` for each difference. */
  setSection(data: BlockSectionData, compare = false): LiveSection {
    const [x, y, z] = checkPosition(data.position, 16);
    for (const state of data.palette) this.#checkState(state);
    const section = this.sections.get(data.position.join()) ?? this.#create([x, y, z]);
    const before = new LiveSection(section.data);
    section.data = data;
    this.sectionChanged.emit(section);
    for (let cell = 0; compare && this.blockChanged.listenerCount > 0 && cell < SECTION_CELLS; cell++) {
      if (before.get(cell) === section.get(cell)) continue;
      this.tell([16 * x + (cell & 15), 16 * y + (cell >> 8), 16 * z + ((cell >> 4) & 15)], section.get(cell));
    }
    return section;
  }

  /** @internal Fires `blockChanged`. */
  tell([x, y, z]: Position, state: number): void {
    announce(this.blockChanged, [x, y, z, this.#states[state].key], this.#failed);
  }

  #create(position: Position): LiveSection {
    const section = new LiveSection({ position, palette: [this.air] });
    this.sections.set(position.join(), section);
    return section;
  }

  #checkState(state: number): void {
    if (this.#states[state]) return;
    throw new AshlarError('unknown-block', `A block has state ${state}, but the world has ${this.#states.length}.`);
  }
}
