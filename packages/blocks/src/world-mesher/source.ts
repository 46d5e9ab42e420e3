import type { Unsubscribe } from '@ashlar/core';
import { Sight } from '../sight/sight.ts';
import type { Snapshot } from '../snapshot/padded.ts';
import { Snapshots } from '../snapshot/snapshots.ts';
import type { BlockWorld } from '../world/block-world.ts';
import type { Place } from '../world/cells.ts';
import { ChangeLog } from '../world/change-log.ts';
import { touchedSections } from './touched.ts';

export interface SourceListener {
  /** There is work for `step`. */
  wake(): void;
  /** The sections of `AROUND` whose bits are set need meshing. */
  touch(center: Place, near: number): void;
}

/** A world as a mesher reads it: which sections its edits and its light touch, and snapshots of them. */
export class Source {
  readonly world: BlockWorld;
  /** Only where hidden quads are left out. */
  readonly sight: Sight | undefined;
  readonly #listener: SourceListener;
  readonly #log: ChangeLog;
  readonly #snapshots: Snapshots;
  readonly #subscriptions: Unsubscribe[];

  constructor(world: BlockWorld, ambientOcclusion: boolean, culls: boolean, listener: SourceListener) {
    this.world = world;
    this.#listener = listener;
    this.#log = new ChangeLog(listener.wake);
    this.sight = culls ? new Sight(world, listener.touch) : undefined;
    this.#snapshots = new Snapshots(world, ambientOcclusion, this.sight);
    this.#subscriptions = [world.store.follow(this.#log), world.light.changed.on(listener.touch)];
  }

  /** Sections whose edits have not been looked at. */
  get remaining(): number {
    return this.#log.size;
  }

  /** Does one section's worth of work. Returns false once all is settled, and snapshots may be taken. */
  step(): boolean {
    const change = this.#log.take();
    if (!change) return this.world.light.step() || (this.sight?.step() ?? false);
    const near = touchedSections(this.world, ...change);
    this.#listener.touch(change[0], near);
    this.sight?.edited(change[0], near);
    return true;
  }

  snapshot(place: Place): Snapshot | undefined {
    return this.#snapshots.take(place);
  }

  dispose(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
  }
}
