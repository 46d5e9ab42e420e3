import type { WorldMesher } from '@ashlar/blocks';
import { type Bounds, Signal } from '@ashlar/core';
import type { HotbarItem } from '@ashlar/hud';
import type { Point } from '../exhibit.ts';
import { itemOf } from './hotbar.ts';
import type { Edit, Site } from './site.ts';
import { tallyBlocks } from './tally.ts';

const HOTBAR_SLOTS = 9;

/** A world that lives in this page alone. */
export class LocalSite implements Site {
  readonly mesher: WorldMesher;
  readonly meshed: Signal = new Signal();
  readonly bounds: Bounds | undefined;
  readonly edits: Edit[] = [];
  readonly #slots: readonly HotbarItem[];

  constructor(mesher: WorldMesher) {
    this.mesher = mesher;
    this.bounds = mesher.world.getBounds();
    const commonest = tallyBlocks(mesher.world).slice(0, HOTBAR_SLOTS);
    this.#slots = commonest.map(({ key }) => itemOf(key));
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
}
