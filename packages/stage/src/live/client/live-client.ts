import { AshlarError, type Bounds, Signal, type Vector3Like } from '@ashlar/core';
import { report, toTriple } from '@ashlar/core/internal';
import type { PlayerState } from '@ashlar/hud';
import type { Channel } from '@ashlar/net';
import { announce } from '../announce.ts';
import { checkPosition } from '../live-section.ts';
import { LiveWorld } from '../live-world.ts';
import {
  CHAT_HISTORY,
  type ChatMessage,
  type HudChange,
  MAX_CHAT,
  MAX_NAME,
  toClient,
  toServer,
  type Welcome,
} from '../protocol.ts';
import { cleanLine, hudJson, parseHud } from '../user-text.ts';
import { Link } from './link.ts';
import { mirror } from './mirror.ts';
import { Requests } from './requests.ts';

/** Who a `LiveClient` is, and how it keeps its connection. */
export interface LiveClientOptions {
  /** Up to 32 characters. Default: the server picks one. */
  readonly name?: string;
  /** Sections come nearest to this first. It is read as it changes, so pass `camera.position`. Default: the middle. */
  readonly focus?: Vector3Like;
  /** Whether to come back after a lost connection. Default true. */
  readonly reconnect?: boolean;
  /** Milliseconds that the server has to answer a ping. Default 20,000. */
  readonly timeout?: number;
}

type LiveHud = PlayerState & { readonly chat: readonly ChatMessage[] };

/**
 * A viewer's or a bot's side of a live world, in a browser or in Node. It connects at once.
 *
 * @example
 * const bot = new LiveClient(url, { name: 'Mason' });
 * await bot.ready();
 * await bot.setBlock(0, 20, 0, 'color_1');
 * bot.close();
 */
export class LiveClient {
  /** Fires when the server has said which world it holds, before any section: the moment to set `focus`. */
  readonly joined: Signal<[world: { readonly name: string; readonly bounds: Bounds | undefined }]> = new Signal();
  /** Fires with the share of the world that has come, and last with 1. */
  readonly progressed: Signal<[share: number]> = new Signal();
  /** Fires for each new line of chat, this player's own included. */
  readonly chatted: Signal<[message: ChatMessage]> = new Signal();
  /** Fires when `hud` has changed. */
  readonly hudChanged: Signal = new Signal();
  /** Fires when a connection ends or cannot be made. `status` says whether another will be tried. */
  readonly disconnected: Signal<[error: AshlarError]> = new Signal();
  /** A packet of an unknown type was skipped, or a listener threw. With no listener, the console is told. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  /** The client's copy of the server's blocks. */
  readonly world: LiveWorld = new LiveWorld(this.failed);

  readonly #link: Link;
  readonly #reconnects: boolean;
  #name: string | undefined;
  #focus: Vector3Like | undefined;
  #status: LiveClient['status'] = 'connecting';
  #hud: LiveHud = { chat: [] };
  #requests: Requests | undefined;
  #hasJoined = false;
  #hasLoaded = false;
  #waiting: ((error?: AshlarError) => void)[] = [];
  #ending: AshlarError | undefined;
  /** The section that the server takes the focus to be in. */
  #toldFocus: string | undefined;

  /** `url` is either address that the server printed. */
  constructor(url: string | URL, options: LiveClientOptions = {}) {
    const { name, focus, reconnect = true, timeout = 20_000 } = options;
    this.#name = name === undefined ? undefined : cleanLine('The name', name, MAX_NAME);
    this.focus = focus;
    this.#reconnects = reconnect;
    this.#link = new Link(url, timeout, {
      opening: (channel) => this.#join(channel),
      lost: (error) => this.#lost(error),
    });
  }

  /** `'connecting'` again after a lost connection, if it is to come back. */
  get status(): 'connecting' | 'loading' | 'live' | 'closed' {
    return this.#status;
  }

  /** Sections come nearest to this first, and a `LiveModel` meshes them in that order. */
  get focus(): Vector3Like | undefined {
    return this.#focus;
  }
  set focus(focus: Vector3Like | undefined) {
    if (focus !== undefined && !toTriple(Object(focus)).every((value) => typeof value === 'number')) {
      throw new AshlarError('bad-option', `focus is ${String(focus)}. Use a point, such as camera.position.`);
    }
    this.#focus = focus;
  }

  /** This player's. */
  get name(): string | undefined {
    return this.#name;
  }

  /** What the server wants shown, with its `chat` and `players`. */
  get hud(): PlayerState {
    return this.#hud;
  }

  /** Resolves when the whole world is here, at first or after a reconnection. Rejects if the client closes instead. */
  ready(): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error?: AshlarError): void => (error ? reject(error) : resolve());
      if (this.#status === 'live' || this.#ending) settle(this.#ending);
      else this.#waiting.push(settle);
    });
  }

  /** Resolves when the server has made the edit and `world` has it. Edits that are not awaited travel together. */
  async setBlock(x: number, y: number, z: number, key: string): Promise<void> {
    const [requests, { world }] = [this.#connected(), this];
    await requests.edit({ position: checkPosition([x, y, z]), key: world.keyOf(key) });
  }

  /** One line of up to 256 characters, for everyone. */
  async say(text: string): Promise<void> {
    await this.#connected().add(toServer.say.of(cleanLine('The message', text, MAX_CHAT)));
  }

  /** Changes the HUD's state for everyone. */
  async setHud(change: HudChange): Promise<void> {
    await this.#connected().add(toServer.setHud.of(hudJson(change)));
  }

  /** Leaves for good. Requests that have no answer yet reject. */
  close(): void {
    this.#finish(new AshlarError('closed', 'The client is closed. Make a new one.'));
  }

  #join(channel: Channel): void {
    channel.failed.on((error) => report(this.failed, error));
    const stop = toClient.welcome.on(channel, (welcome) => {
      stop();
      this.#enter(channel, welcome);
    });
    toClient.hud.on(channel, (json) => {
      const { chat, players } = this.#hud;
      this.#showHud({ ...parseHud(json), chat, players });
    });
    toClient.players.on(channel, (names) => this.#showHud({ ...this.#hud, players: names.map((name) => ({ name })) }));
    toClient.chat.on(channel, (message) => {
      this.#showHud({ ...this.#hud, chat: [...this.#hud.chat, message].slice(-CHAT_HISTORY) });
      announce(this.chatted, [message], this.failed);
    });
    channel.send(toServer.join.of(this.#name));
  }

  #enter(channel: Channel, welcome: Welcome): void {
    this.#name = welcome.player;
    this.#requests = new Requests(channel, welcome.maxRate);
    this.#status = 'loading';
    this.#hasJoined = true;
    this.#toldFocus = undefined;
    mirror(channel, this.world, welcome, this.#hasLoaded, {
      progressed: (share) => {
        this.#tellFocus();
        announce(this.progressed, [share], this.failed);
      },
      loaded: () => {
        // A listener may have closed the client, on hearing of the blocks that are gone.
        if (this.#ending) return;
        this.#status = 'live';
        this.#hasLoaded = true;
        this.#link.proven();
        for (const settle of this.#waiting.splice(0)) settle();
        announce(this.progressed, [1], this.failed);
      },
    });
    this.#showHud({ ...this.#hud, chat: welcome.chat });
    announce(this.joined, [{ name: welcome.world, bounds: welcome.bounds }], this.failed);
    this.#tellFocus();
  }

  #tellFocus(): void {
    const point = this.focus && toTriple(this.focus);
    const section = String(point?.map((value) => Math.floor(value / 16)));
    if (section === this.#toldFocus) return;
    this.#toldFocus = section;
    // It fails only with the connection, and the next one asks again.
    this.#requests?.add(toServer.focus.of(point)).catch(() => {});
  }

  #showHud(hud: LiveHud): void {
    this.#hud = hud;
    announce(this.hudChanged, [], this.failed);
  }

  #connected(): Requests {
    if (this.#requests) return this.#requests;
    throw this.#ending ?? new AshlarError('not-connected', 'There is no connection to the server now.');
  }

  #lost(error: AshlarError): void {
    this.#requests = undefined;
    if (this.#hasJoined && this.#reconnects && error.code !== 'wrong-version') {
      this.#status = 'connecting';
      this.#link.retry();
    } else this.#finish(error);
    announce(this.disconnected, [error], this.failed);
  }

  #finish(error: AshlarError): void {
    this.#ending ??= error;
    this.#status = 'closed';
    this.#requests = undefined;
    this.#link.close();
    for (const settle of this.#waiting.splice(0)) settle(error);
  }
}
