import { AshlarError, type BlocksData, Signal } from '@ashlar/core';
import { report } from '@ashlar/core/internal';
import type { Channel } from '@ashlar/net';
import { announce } from '../announce.ts';
import type { LiveWorld } from '../live-world.ts';
import { type ChatMessage, type HudChange, MAX_STATES } from '../protocol.ts';
import { hudJson } from '../user-text.ts';
import { settleLimits } from './limits.ts';
import { listen } from './listener.ts';
import type { LiveServerOptions } from './options.ts';
import { Room } from './room.ts';
import { attend } from './session.ts';

/** A world that is being served. Make one with `serveLiveWorld`. */
export interface LiveServer {
  /** For a `LiveClient`, token included. */
  readonly socketUrl: string;
  /** The root of what `onRequest` serves, token included. */
  readonly pageUrl: string;
  readonly world: LiveWorld;
  /** The names of those who are there now. */
  readonly players: readonly string[];
  readonly joined: Signal<[name: string]>;
  /** With the reason, unless the client said goodbye. One that never joined has no name. */
  readonly left: Signal<[name: string | undefined, error: AshlarError | undefined]>;
  readonly chatted: Signal<[message: ChatMessage]>;
  /** A client's first packet of an unknown type, or a listener that threw. With no listener, the console is told. */
  readonly failed: Signal<[error: AshlarError]>;
  /** `key` is one of `world.states`, or in a world of the game's blocks, any state. */
  setBlock(x: number, y: number, z: number, key: string): void;
  /** One line of up to 256 characters, with no sender. */
  say(text: string): void;
  /** Changes the HUD's state for everyone. */
  setHud(change: HudChange): void;
  /** Says goodbye to every client, and frees the port. */
  close(): Promise<void>;
}

/**
 * Holds a block world in memory and streams it to clients. It changes neither `blocks` nor any file.
 *
 * @example
 * const server = await serveLiveWorld((await readModel(await openPath('castle.vox'))).blocks);
 * server.joined.on((name) => server.say(`Welcome, ${name}`));
 * console.log(server.socketUrl);
 */
export async function serveLiveWorld(
  blocks: BlocksData | undefined,
  options: LiveServerOptions = {},
): Promise<LiveServer> {
  if (!Array.isArray(blocks?.states) || !Array.isArray(blocks.sections)) {
    throw new AshlarError('not-blocks', 'This is not a block world. Serve a file of blocks, such as a .vox.');
  }
  if (blocks.states.length >= MAX_STATES) {
    throw new AshlarError('too-many-blocks', `The world has ${blocks.states.length} states. Use under ${MAX_STATES}.`);
  }
  const limits = settleLimits(options.limits);
  const room = new Room(blocks, String(options.name ?? 'Live world'), limits);
  const signals: Pick<LiveServer, 'joined' | 'left' | 'failed'> = {
    joined: new Signal(),
    left: new Signal(),
    failed: room.failed,
  };

  const accept = (channel: Channel): void => {
    let player: string | undefined;
    let hasSkipped = false;
    attend(channel, room, (joined) => {
      player = joined;
      announce(signals.joined, [joined], room.failed);
    });
    channel.failed.on((error) => {
      const skipped = error.code === 'unknown-packet';
      if (!(skipped && hasSkipped)) report(signals.failed, error);
      hasSkipped ||= skipped;
    });
    // A channel may close in the middle of a broadcast, which is no time for a script to act.
    channel.closed.on((error) => queueMicrotask(() => announce(signals.left, [player, error], room.failed)));
  };

  return {
    ...(await listen(options, limits, accept)),
    ...signals,
    world: room.world,
    chatted: room.chatted,
    get players() {
      return [...room.players.values()];
    },
    setBlock: (x, y, z, key) => room.edit([{ position: [x, y, z], key }]),
    say: (text) => room.say(text),
    setHud: (change) => room.setHud(hudJson(change)),
  };
}
