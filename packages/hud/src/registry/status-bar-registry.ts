import { AshlarError, type Identifier, identifier } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import type { CheckedPlayerState } from '../state/read-state.ts';
import { VanillaHudElements } from './anchors.ts';
import type { Entry, LayerStack } from './layer-stack.ts';

/**
 * The height of a status bar in GUI units, and 0 while it draws nothing.
 *
 * @example
 * const thirstHeight: StatusBarHeightProvider = (state) => (state.food ? 10 : 0);
 */
export type StatusBarHeightProvider = (state: CheckedPlayerState) => number;

/** What the registry asks of its HUD. */
export interface StatusBarHost {
  readonly stack: LayerStack;
  state(): CheckedPlayerState;
  shows(entry: Entry, state: CheckedPlayerState): boolean;
  fail(what: string, thrown: unknown): void;
}

/** From the bottom of the screen to the top of the lowest row. */
const BASE_HEIGHT = 39;
const MAX_HEIGHT = 4096;

const { HEALTH_BAR, ARMOR_BAR, MOUNT_HEALTH, FOOD_BAR, AIR_BAR } = VanillaHudElements;
/** Bottom first. This is not the order in which they are drawn. */
const STACKING: readonly (Identifier | undefined)[] = [HEALTH_BAR, ARMOR_BAR, MOUNT_HEALTH, FOOD_BAR, AIR_BAR];

/**
 * Stacks the bars on each side above the hotbar, so that none covers another.
 *
 * @example
 * hud.statusBars.addRight('my_mod:thirst', () => 10);
 * // While drawing:
 * const y = context.height - hud.statusBars.getHeight('my_mod:thirst');
 */
export class StatusBarRegistry {
  readonly #host: StatusBarHost;
  readonly #bars = new Map<Identifier, { side: 'left' | 'right'; provider: StatusBarHeightProvider }>();
  /** Each frame has its own state, so a provider is asked once a frame. */
  readonly #heights = new WeakMap<CheckedPlayerState, (id: Identifier) => number>();
  #frozen = false;

  /** @internal */
  constructor(host: StatusBarHost) {
    this.#host = host;
  }

  /** Adds the height of the element `id`, or replaces it, that of a built-in bar too. */
  addLeft(id: Identifier, provider: StatusBarHeightProvider): void {
    this.#add('left', id, provider);
  }

  addRight(id: Identifier, provider: StatusBarHeightProvider): void {
    this.#add('right', id, provider);
  }

  /** From the bottom of the screen to the top of the bar's lowest row: 39, and the heights of the bars below it. */
  getHeight(id: Identifier): number {
    if (!this.#frozen) {
      throw new AshlarError(
        'hud-not-started',
        `The height of "${id}" is not known before the HUD starts. Ask while drawing, or call hud.start() first.`,
      );
    }
    const bar = this.#bars.get(id);
    if (bar) return this.#heightBelow(bar.side, id);
    throw new AshlarError(
      'unknown-status-bar',
      `"${id}" is not a status bar. Register it with addLeft() or addRight().`,
    );
  }

  /** @internal Where a further bar would go on the taller side. */
  get top(): number {
    return Math.max(this.#heightBelow('left'), this.#heightBelow('right'));
  }

  /** @internal An error for each provider that has no element. */
  orphans(): AshlarError[] {
    const advice = 'Add an element with that identifier before the HUD starts.';
    return [...this.#bars.keys()]
      .filter((id) => !this.#host.stack.find(id))
      .map((id) => new AshlarError('status-bar-without-element', `The status bar "${id}" has no element. ${advice}`));
  }

  /** @internal */
  freeze(): void {
    this.#frozen = true;
  }

  #add(side: 'left' | 'right', id: Identifier, provider: StatusBarHeightProvider): void {
    identifier(id);
    if (this.#frozen) {
      throw new AshlarError(
        'hud-already-started',
        `The status bar "${id}" comes too late. Register it before hud.start() or the first frame.`,
      );
    }
    if (typeof provider !== 'function') {
      throw new AshlarError('bad-status-bar', `The height provider of "${id}" is ${typeof provider}. Give a function.`);
    }
    this.#bars.set(id, { side, provider });
  }

  #heightBelow(side: 'left' | 'right', id?: Identifier): number {
    const state = this.#host.state();
    const entries = this.#host.stack.entries.filter((entry) => this.#bars.get(entry.id)?.side === side);
    const heightOf = this.#heights.get(state) ?? memoize((each: Identifier) => this.#measure(each, state));
    this.#heights.set(state, heightOf);
    let height = BASE_HEIGHT;
    for (const entry of entries.sort((a, b) => rankOf(a) - rankOf(b))) {
      if (entry.id === id) break;
      if (this.#host.shows(entry, state)) height += heightOf(entry.id);
    }
    return height;
  }

  #measure(id: Identifier, state: CheckedPlayerState): number {
    const bar = this.#bars.get(id);
    if (!bar) return 0;
    try {
      const height = bar.provider(state);
      if (typeof height === 'number' && height >= 0 && height <= MAX_HEIGHT) return Math.ceil(height);
      throw new RangeError(`It gave ${height}. Return a number from 0 to ${MAX_HEIGHT}.`);
    } catch (thrown) {
      this.#host.fail(`The height provider of "${id}"`, thrown);
      return 0;
    }
  }
}

/** Bars that hang from no built-in bar go on top. */
function rankOf({ placing }: Entry): number {
  const rank = STACKING.indexOf(placing.root);
  return rank < 0 ? STACKING.length : rank;
}
