import { Signal } from '@ashlar/core';
import type { HotbarItem } from '@ashlar/hud';
import type { Site } from './site.ts';
import { shortName } from './tally.ts';

export function itemOf(key: string): HotbarItem {
  return { id: key, name: shortName(key) };
}

/** The blocks at hand: those that a site offers, and over them those that the user has copied. */
export class Hotbar {
  readonly changed: Signal = new Signal();
  readonly #copied = new Map<number, HotbarItem>();
  #site: Site | undefined;
  #selected = 0;

  get selected(): number {
    return this.#selected;
  }

  get slots(): (HotbarItem | null)[] {
    const slots = [...(this.#site?.slots() ?? [])];
    for (const [slot, item] of this.#copied) slots[slot] = item;
    return slots;
  }

  /** The key of the block in the chosen slot. */
  get held(): string | undefined {
    return this.slots[this.#selected]?.id;
  }

  /** Another world's blocks mean nothing here. */
  enter(site: Site | undefined): void {
    if (this.#site) this.#selected = 0;
    this.#site = site;
    this.#copied.clear();
    this.changed.emit();
  }

  select(slot: number): void {
    this.#selected = slot;
    this.changed.emit();
  }

  hold(key: string): void {
    if (this.#site) this.#copied.set(this.#selected, itemOf(key));
    this.changed.emit();
  }
}
