import { AshlarError } from '@ashlar/core';
import { Channel } from '@ashlar/net';
import { openSocket } from '#live-socket';
import { PROTOCOL, SOCKET_PATH } from '../protocol.ts';

interface LinkEvents {
  /** With each new channel, before it has connected. */
  opening(channel: Channel): void;
  /** Call `retry` for another attempt. */
  lost(error: AshlarError): void;
}

/** In milliseconds. The wait doubles with each failure in a row. */
const [FIRST_RETRY, LONGEST_RETRY] = [100, 5000];
/** The welcome holds every state. */
const MAX_MESSAGE_BYTES = 2 ** 24;

/** One channel to a server after another. */
export class Link {
  readonly #url: URL;
  readonly #timeout: number;
  readonly #events: LinkEvents;
  #channel: Channel | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #retryDelay = FIRST_RETRY;

  constructor(address: string | URL, timeout: number, events: LinkEvents) {
    // The channel would refuse it too, but only once a socket has been opened.
    if (typeof timeout !== 'number' || !(timeout >= 1)) {
      throw new AshlarError('bad-option', `timeout is ${timeout}. Use a number of milliseconds, from 1.`);
    }
    this.#url = socketUrl(address);
    this.#timeout = timeout;
    this.#events = events;
    this.#connect();
  }

  retry(): void {
    // Partly by chance, so that the clients of a server that comes back do not all arrive at once.
    this.#retry = setTimeout(() => this.#connect(), (this.#retryDelay * (1 + Math.random())) / 2);
    this.#retryDelay = Math.min(2 * this.#retryDelay, LONGEST_RETRY);
  }

  /** The connection has proved good, so the next retry need not wait long. */
  proven(): void {
    this.#retryDelay = FIRST_RETRY;
  }

  close(): void {
    clearTimeout(this.#retry);
    const channel = this.#channel;
    this.#channel = undefined;
    channel?.close();
  }

  #connect(): void {
    const limits = { timeout: this.#timeout, maxMessageBytes: MAX_MESSAGE_BYTES };
    const channel = new Channel(openSocket(this.#url.href), { ...PROTOCOL, ...limits });
    let reached = false;
    channel.ready().then(
      () => (reached = true),
      () => {},
    );
    channel.closed.on((cause = new AshlarError('server-closed', 'The server has stopped.')) => {
      if (this.#channel !== channel) return;
      // A browser does not say why a socket was refused.
      const advice = 'The server may be stopped or full, or have a new token.';
      const unreached = new AshlarError('cannot-connect', `${this.#url.host}: ${cause.message} ${advice}`, { cause });
      this.#events.lost(!reached && cause.code === 'connection-lost' ? unreached : cause);
    });
    this.#channel = channel;
    this.#events.opening(channel);
  }
}

/** The socket's address, from itself or from the viewer's. */
function socketUrl(address: string | URL): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const token = url?.searchParams.get('token');
  if (!url || !/^(http|ws)s?:$/.test(url.protocol) || !token) {
    throw new AshlarError('bad-url', 'Use the whole address that the server printed, with its ?token= part.');
  }
  const socket = new URL(url.protocol.startsWith('ws') ? '' : SOCKET_PATH, url.href.replace(/^http/, 'ws'));
  socket.searchParams.set('token', token);
  return socket;
}
