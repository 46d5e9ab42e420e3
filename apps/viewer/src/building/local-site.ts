import type { WorldMesher } from '@ashlar/blocks';
import { type BlockStateData, type Bounds, Signal } from '@ashlar/core';
import type { HotbarItem } from '@ashlar/hud';
import { hotbarItem } from '@ashlar/stage/internal';
import type { Point } from '../exhibit.ts';
import type { Edit, Site } from './site.ts';
import { shortName, tallyBlocks } from './tally.ts';

const HOTBAR_SLOTS = 9;

/** A world that lives in this page alone. */
export class LocalSite implements Site {
  readonly mesher: WorldMesher;
  readonly meshed: Signal = new Signal();
  readonly bounds: Bounds | undefined;
  readonly edits: Edit[] = [];
  readonly #states: ReadonlyMap<string, BlockStateData>;
  readonly #slots: readonly HotbarItem[];

  /** `states` give the items their colours. */
  constructor(mesher: WorldMesher, states: readonly BlockStateData[] = []) {
    this.mesher = mesher;
    this.bounds = mesher.world.getBounds();
    this.#states = new Map(states.map((state) => [state.key, state]));
    const commonest = tallyBlocks(mesher.world).slice(0, HOTBAR_SLOTS);
    this.#slots = commonest.map(({ key }) => this.itemOf(key));
    mesher.quads.changed.on(() => this.meshed.emit());
  }

  setBlock(position: Point, key: string): void {
    const { world } = this.mesher;
    const before = world.getBlock(...position).key;
    world.setBlock(...position, key);
    this.edits.push({ position, before, after: key });
  }

  undo(): void {
    const edit = this.edits.pop();
    if (edit) this.mesher.world.setBlock(...edit.position, edit.before);
  }

  slots(): readonly HotbarItem[] {
    return this.#slots;
  }

  itemOf(key: string): HotbarItem {
    return { ...hotbarItem(this.#states.get(key) ?? { key }), name: shortName(key) };
  }
}
