import type { BlockStateData, Bounds, Color, CubeData } from '@ashlar/core';
import type { PlayerState } from '@ashlar/hud';
import type { Position } from './live-section.ts';
import { type Codec, DOUBLE, INT, list, message, optional, struct, text, triple, VAR_INT } from './message.ts';
import { SECTION } from './section-codec.ts';

/** docs/live.md describes it. A new type of packet keeps the version; a change to a packet's fields raises it. */
export const PROTOCOL = { protocol: 'ashlar:live', version: 1 } as const;
export const SOCKET_PATH = 'live';

export const MAX_NAME = 32;
export const MAX_CHAT = 256;
export const MAX_HUD = 32_767;
export const MAX_EDITS = 2048;
export const MAX_STATES = 2 ** 16;
/** The lines of chat that are kept, and that a newcomer gets. */
export const CHAT_HISTORY = 20;

/** A line of chat. Its text has no control characters, but is a user's: escape it for a page. */
export interface ChatMessage {
  /** Counts up on one server. */
  readonly id: number;
  /** None if the server spoke. */
  readonly sender?: string;
  readonly text: string;
}

/** Fields of the HUD's state to replace. One that is `null` or `undefined` is removed. */
export type HudChange = { readonly [Field in keyof PlayerState]?: PlayerState[Field] | null };

/** A block and its new state, as a place in the list of states. */
export interface Change {
  readonly position: Position;
  readonly state: number;
}

/** A request names states by key, so that it can ask for one that the world does not hold yet. */
export interface Edit {
  readonly position: Position;
  readonly key: string;
}

export interface Welcome {
  readonly world: string;
  readonly player: string;
  readonly maxRate: number;
  readonly bounds: Bounds | undefined;
  readonly sectionCount: number;
  readonly states: readonly BlockStateData[];
  readonly biomes: readonly string[] | undefined;
  readonly chat: readonly ChatMessage[];
}

/** Three ints, since the game's packed position reaches only 2,048 blocks up. */
const POSITION = triple(INT);
const POINT = triple(DOUBLE);
const COLOR: Codec<Color> = {
  write(buf, color) {
    if (typeof color === 'string') buf.writeBoolean(true).writeString(color);
    else POINT.write(buf.writeBoolean(false), color);
  },
  read: (buf) => (buf.readBoolean() ? buf.readString() : POINT.read(buf)),
};
const CUBE = struct<CubeData>({ color: COLOR, opacity: optional(DOUBLE), emission: optional(DOUBLE) });
const STATE = struct<BlockStateData>({ key: text(), cube: optional(CUBE) });
const CHAT = struct<ChatMessage>({ id: VAR_INT, sender: optional(text(MAX_NAME)), text: text(MAX_CHAT) });
const ERROR = struct<{ code: string; message: string }>({ code: text(), message: text() });

/** From a client. Each but `join` is a request, and gets one `reply`, in order. */
export const toServer = {
  join: message('join', optional(text(MAX_NAME))),
  focus: message('focus', optional(POINT)),
  edit: message('edit', list(struct<Edit>({ position: POSITION, key: text() }), MAX_EDITS)),
  say: message('say', text(MAX_CHAT)),
  setHud: message('set_hud', text(MAX_HUD)),
};

export const toClient = {
  welcome: message(
    'welcome',
    struct<Welcome>({
      world: text(),
      player: text(MAX_NAME),
      maxRate: DOUBLE,
      bounds: optional(struct<Bounds>({ min: POINT, max: POINT })),
      sectionCount: VAR_INT,
      states: list(STATE, MAX_STATES),
      biomes: optional(list(text(), MAX_STATES)),
      chat: list(CHAT, CHAT_HISTORY),
    }),
  ),
  states: message('states', list(text(), MAX_EDITS)),
  section: message('section', SECTION),
  loaded: message<void>('loaded', { write: () => {}, read: () => {} }),
  changes: message('changes', list(struct<Change>({ position: POSITION, state: VAR_INT }), MAX_EDITS)),
  chat: message('chat', CHAT),
  hud: message('hud', text(MAX_HUD)),
  players: message('players', list(text(MAX_NAME))),
  reply: message('reply', optional(ERROR)),
};
