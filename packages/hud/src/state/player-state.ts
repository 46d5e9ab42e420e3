/** A value out of a most. Health, food, armor and air count in half icons: 20 fills a row. */
export interface Gauge {
  readonly value: number;
  /** Default 20. */
  readonly max?: number;
}

/** Colours in a state are `'#rgb'` or `'#rrggbb'`. */
export interface HotbarItem {
  /** Picks the image in `hud.icons`. An item with none is a cube of its `color`. */
  readonly id: string;
  /** Shown above the hotbar for a moment when the item is selected. */
  readonly name?: string;
  readonly count?: number;
  /** From 0 to 1. Below 1 it is shown as a bar. */
  readonly durability?: number;
  readonly color?: string;
}

/** Text that can fade. Its time runs from the first frame whose state has it. */
export interface Message {
  readonly text: string;
  readonly color?: string;
  /** In ticks of `hud.tickCounter`. Default: 200 for chat, and for the others as long as the state has it. */
  readonly duration?: number;
  /** Tells a repeat from the message before it. */
  readonly id?: string | number;
}

export interface ChatLine extends Message {
  readonly sender?: string;
}

export interface BossBar {
  readonly name: string;
  /** From 0 to 1. */
  readonly progress: number;
  readonly color?: string;
}

export interface StatusEffect {
  readonly name: string;
  /** How long it has left. */
  readonly seconds?: number;
  readonly color?: string;
}

export interface ListedPlayer {
  readonly name: string;
  /** In milliseconds. */
  readonly ping?: number;
  readonly color?: string;
}

export type GameMode = 'survival' | 'creative' | 'spectator';

/**
 * What the built-in elements show. It is plain JSON, and need not be trusted: a field of the wrong kind is left out,
 * numbers are clamped, and texts and lists are cut. An element whose field is absent draws nothing.
 *
 * @example
 * hud.state = { health: { value: 13 }, hotbar: { slots: [{ id: 'stone', count: 12 }] }, chat: [{ text: 'Hello' }] };
 */
export interface PlayerState {
  /** Default `'survival'`, the only one with health, armor, food, air and experience. */
  gameMode?: GameMode;
  /** Default true. */
  crosshair?: boolean;
  hotbar?: { readonly slots: readonly (HotbarItem | null)[]; readonly selected?: number };
  health?: Gauge & { readonly absorption?: number };
  /** Hidden at 0. */
  armor?: Gauge;
  /** Hidden while there is `mountHealth`. */
  food?: Gauge;
  /** Hidden when full. */
  air?: Gauge;
  mountHealth?: Gauge;
  /** `progress` is from 0 to 1. */
  experience?: { readonly level: number; readonly progress: number };
  bossBars?: readonly BossBar[];
  effects?: readonly StatusEffect[];
  /** Oldest first. */
  chat?: readonly ChatLine[];
  /** Shows more lines, faded ones too. */
  chatOpen?: boolean;
  title?: Message & { readonly subtitle?: string };
  overlayMessage?: Message;
  scoreboard?: { readonly title: string; readonly scores: readonly { name: string; score: number }[] };
  /** Shown while `hud.screen` is `'scores'`. */
  players?: readonly ListedPlayer[];
  /** Whom a spectator can follow. */
  spectator?: { readonly targets: readonly string[]; readonly selected?: number };
  /** Captions for sounds. */
  subtitles?: readonly string[];
  /** A glow at the top and bottom of the screen, as when hurt. `strength` is from 0 to 1. */
  vignette?: { readonly color: string; readonly strength: number };
  /** Darkens the screen, from 0 to 1. */
  sleep?: number;
  /** A countdown at the top right, in seconds. */
  demoSeconds?: number;
  /** For your own elements. It is passed on unchecked. */
  custom?: unknown;
}
