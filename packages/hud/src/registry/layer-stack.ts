import { AshlarError, type Identifier, type TickCounter } from '@ashlar/core';
import type { DrawContext } from '../draw/draw-context.ts';
import type { CheckedPlayerState } from '../state/read-state.ts';

/**
 * Draws a part of the HUD, once a frame.
 *
 * @example
 * const square: HudElement = (context) => context.fill(0, 0, 10, 10, '#f00');
 */
export type HudElement = (context: DrawContext, tickCounter: TickCounter) => void;

/** What the player is looking at. */
export type HudScreen = 'game' | 'scores' | 'title' | 'titlecard' | 'intermission';
/** The screens that an element is drawn on. */
export type HudHook = HudScreen | 'gameandscores';

/** A title card lies over the game, which goes on under it. */
export const HOOKS_BY_SCREEN: Readonly<Record<HudScreen, readonly HudHook[]>> = {
  game: ['game', 'gameandscores'],
  scores: ['scores', 'gameandscores'],
  title: ['title'],
  titlecard: ['game', 'gameandscores', 'titlecard'],
  intermission: ['intermission'],
};

export const VANILLA = 'vanilla';
export const VANILLA_LAYER = -(2 ** 31);

/** What an attached element takes over from its anchor. */
export interface Placing {
  readonly layer: number;
  readonly hook: HudHook;
  /** The built-in element that it hangs from, however indirectly. */
  readonly root?: Identifier;
  readonly condition?: (state: CheckedPlayerState) => boolean;
}

export interface Entry {
  readonly id: Identifier;
  readonly placing: Placing;
  /** Each owner's way to draw it. */
  readonly versions: Map<string, HudElement>;
  owner: string;
  enabled: boolean;
  /** A removed entry keeps its place, so that one mod's removal does not break another's attachment. */
  removed: boolean;
}

/** The one list behind elements and items: bottom first, and always in order of layer. */
export class LayerStack {
  /** Replaced on every change, so that an element may change the stack while it is being drawn. */
  entries: readonly Entry[] = [];

  /** Removed ones too. */
  find(id: Identifier): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  living(id: Identifier): Entry | undefined {
    const entry = this.find(id);
    return entry?.removed ? undefined : entry;
  }

  require(id: Identifier): Entry {
    const entry = this.find(id);
    if (entry) return entry;
    throw new AshlarError(
      'unknown-hud-element',
      `The HUD has no element "${id}". Add it first, or use one of VanillaHudElements.`,
    );
  }

  /** By default it goes on top of its layer. */
  insert(id: Identifier, owner: string, element: HudElement, placing: Placing, index?: number): void {
    checkElement(id, element);
    if (this.living(id)) {
      throw new AshlarError(
        'duplicate-hud-element',
        `The HUD already has an element "${id}". Choose another identifier, or call replaceElement().`,
      );
    }
    const at = index ?? this.entries.findLastIndex((entry) => entry.placing.layer <= placing.layer) + 1;
    const added = { id, placing, versions: new Map([[owner, element]]), owner, enabled: true, removed: false };
    this.entries = this.entries.toSpliced(at, 0, added).filter((entry) => entry === added || entry.id !== id);
  }
}

export function checkElement(id: string, element: HudElement): void {
  if (typeof element === 'function') return;
  throw new AshlarError('bad-hud-element', `The HUD element "${id}" is ${typeof element}. Give a function that draws.`);
}

export function elementOf({ versions, owner }: Entry): HudElement {
  return versions.get(owner) as HudElement;
}
