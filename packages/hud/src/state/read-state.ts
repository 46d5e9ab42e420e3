import type { GameMode, PlayerState } from './player-state.ts';
import { color, entries, type Fields, fraction, line, optionalNumber, record, records, whole } from './untrusted.ts';

export const HOTBAR_SLOTS = 9;
/** Half icons. */
export const ROW = 20;
const MAX_HEALTH = 10 * ROW;
const MAX_MOUNT_HEALTH = 3 * ROW;
const MAX_SECONDS = 359_999;
const CHAT_TICKS = 200;
const LARGE = 2 ** 31 - 1;
const GAME_MODES: readonly GameMode[] = ['survival', 'creative', 'spectator'];

type Hex = `#${string}`;
type Optional<Shape> = Readonly<Shape> | undefined;

export interface CheckedGauge {
  readonly value: number;
  readonly max: number;
}

export interface CheckedMessage {
  readonly id: string;
  readonly text: string;
  readonly color: Hex | undefined;
  readonly duration: number;
}

export interface CheckedItem {
  readonly id: string;
  readonly name: string;
  readonly count: number;
  readonly durability: number;
  readonly color: Hex | undefined;
}

/**
 * A `PlayerState` with its defaults filled in and all within the limits, as elements and height providers get it.
 *
 * @example
 * hud.statusBars.addLeft('my_mod:shield', (state: CheckedPlayerState) => (state.armor ? 10 : 0));
 */
export interface CheckedPlayerState {
  readonly gameMode: GameMode;
  readonly crosshair: boolean;
  readonly hotbar: Optional<{ slots: readonly (CheckedItem | undefined)[]; selected: number }>;
  readonly health: Optional<CheckedGauge & { absorption: number }>;
  readonly armor: CheckedGauge | undefined;
  readonly food: CheckedGauge | undefined;
  readonly air: CheckedGauge | undefined;
  readonly mountHealth: CheckedGauge | undefined;
  readonly experience: Optional<{ level: number; progress: number }>;
  readonly bossBars: readonly { name: string; progress: number; color: Hex | undefined }[];
  readonly effects: readonly { name: string; seconds: number | undefined; color: Hex | undefined }[];
  readonly chat: readonly (CheckedMessage & { sender: string })[];
  readonly chatOpen: boolean;
  readonly title: Optional<CheckedMessage & { subtitle: string }>;
  readonly overlayMessage: CheckedMessage | undefined;
  readonly scoreboard: Optional<{ title: string; scores: readonly { name: string; score: number }[] }>;
  readonly players: readonly { name: string; ping: number | undefined; color: Hex | undefined }[];
  readonly spectator: Optional<{ targets: readonly string[]; selected: number }>;
  readonly subtitles: readonly string[];
  readonly vignette: Optional<{ color: Hex; strength: number }>;
  readonly sleep: number;
  readonly demoSeconds: number | undefined;
  readonly custom: unknown;
}

/** Takes a time that does not grow with the size of the state, so it runs in every frame. */
export function readState(untrusted: PlayerState): CheckedPlayerState {
  const state = record(untrusted, (fields) => fields) ?? {};
  return {
    gameMode: GAME_MODES.find((mode) => mode === state.gameMode) ?? 'survival',
    crosshair: state.crosshair !== false,
    hotbar: record(state.hotbar, ({ slots, selected }) => ({
      slots: entries(slots, HOTBAR_SLOTS).map((slot) => record(slot, item)),
      selected: whole(selected, 0, HOTBAR_SLOTS - 1),
    })),
    health: record(state.health, (health) => ({
      ...gauge(health, MAX_HEALTH),
      absorption: Math.ceil(optionalNumber(health.absorption, 0, MAX_HEALTH) ?? 0),
    })),
    armor: record(state.armor, (armor) => gauge(armor, ROW)),
    food: record(state.food, (food) => gauge(food, ROW)),
    air: record(state.air, (air) => gauge(air, ROW)),
    mountHealth: record(state.mountHealth, (health) => gauge(health, MAX_MOUNT_HEALTH)),
    experience: record(state.experience, ({ level, progress }) => ({
      level: whole(level, 0, LARGE),
      progress: fraction(progress),
    })),
    bossBars: records(state.bossBars, 8, (bar) => ({ ...named(bar), progress: fraction(bar.progress) })),
    effects: records(state.effects, 8, (effect) => ({
      ...named(effect),
      seconds: optionalNumber(effect.seconds, 0, MAX_SECONDS),
    })),
    chat: records(state.chat, -20, (said) => ({ ...message(said, CHAT_TICKS), sender: line(said.sender) })),
    chatOpen: state.chatOpen === true,
    title: record(state.title, (title) => ({ ...message(title), subtitle: line(title.subtitle) })),
    overlayMessage: record(state.overlayMessage, message),
    scoreboard: record(state.scoreboard, ({ title, scores }) => ({
      title: line(title),
      scores: records(scores, 15, ({ name, score }) => ({ name: line(name), score: whole(score, -LARGE, LARGE) })),
    })),
    players: records(state.players, 80, (player) => ({
      ...named(player),
      ping: optionalNumber(player.ping, 0, LARGE),
    })),
    spectator: record(state.spectator, ({ targets, selected }) => ({
      targets: entries(targets, HOTBAR_SLOTS).map(line),
      selected: whole(selected, 0, HOTBAR_SLOTS - 1),
    })),
    subtitles: entries(state.subtitles, -6).map(line),
    vignette: record(state.vignette, (glow) => ({
      color: color(glow.color) ?? '#000000',
      strength: fraction(glow.strength),
    })),
    sleep: fraction(state.sleep),
    demoSeconds: optionalNumber(state.demoSeconds, 0, MAX_SECONDS),
    custom: state.custom,
  };
}

/** A gauge with more than there is room for keeps its proportion. What is above 0 never shows as empty. */
function gauge(fields: Fields, room: number): CheckedGauge {
  const most = optionalNumber(fields.max, 1, LARGE) ?? ROW;
  const value = optionalNumber(fields.value, 0, most) ?? 0;
  const max = Math.ceil(Math.min(most, room));
  return { value: Math.min(Math.ceil(most > room ? (value * room) / most : value), max), max };
}

function named(fields: Fields): { name: string; color: Hex | undefined } {
  return { name: line(fields.name), color: color(fields.color) };
}

function item(fields: Fields): CheckedItem {
  const durability = optionalNumber(fields.durability, 0, 1) ?? 1;
  return { ...named(fields), id: line(fields.id), count: whole(fields.count, 0, LARGE), durability };
}

function message(fields: Fields, lasts = Number.POSITIVE_INFINITY): CheckedMessage {
  const duration = optionalNumber(fields.duration, 0, Number.POSITIVE_INFINITY) ?? lasts;
  return { id: line(fields.id), text: line(fields.text), color: color(fields.color), duration };
}
