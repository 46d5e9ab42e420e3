import { AshlarError } from '@ashlar/core';
import type { Channel, Packet } from '@ashlar/net';
import { type Edit, MAX_EDITS, toClient, toServer } from '../protocol.ts';

interface Request {
  readonly packet: Packet;
  readonly done: Promise<void>;
  /** Only of a request for edits. The packet reads it when it is sent. */
  readonly edits?: Edit[];
  settle(error?: AshlarError): void;
}

/** The share of the server's rate that is used. The rest is for pings and receipts. */
const PACE = 0.5;
/** Keeps a request well below a server's usual limit, however long its keys. */
const MAX_KEY_CHARACTERS = 2 ** 17;

/** Sends one request at a time, and slower than the server allows, so that no way of calling can get a client dropped. */
export class Requests {
  readonly #channel: Channel;
  readonly #interval: number;
  readonly #waiting: Request[] = [];
  #sent: Request | undefined;
  #nextTurn = 0;
  #due = false;
  /** In the last request for edits. */
  #keyCharacters = 0;

  constructor(channel: Channel, maxRate: number) {
    this.#channel = channel;
    this.#interval = 1000 / (PACE * maxRate);
    toClient.reply.on(channel, (refusal) => {
      this.#sent?.settle(refusal && new AshlarError(refusal.code, refusal.message));
      this.#sent = undefined;
      this.#schedule();
    });
    channel.closed.on((cause) => {
      const error = new AshlarError('not-connected', 'The connection ended before the server answered.', { cause });
      for (const request of [this.#sent, ...this.#waiting.splice(0)]) request?.settle(error);
    });
  }

  add(packet: Packet, edits?: Edit[]): Promise<void> {
    let settle: Request['settle'] = () => {};
    const done = new Promise<void>((resolve, reject) => {
      settle = (error) => (error ? reject(error) : resolve());
    });
    this.#waiting.push({ packet, done, edits, settle });
    this.#schedule();
    return done;
  }

  /** Edits that wait together go together. */
  edit(edit: Edit): Promise<void> {
    const last = this.#waiting.at(-1);
    this.#keyCharacters += edit.key.length;
    if (last?.edits && last.edits.length < MAX_EDITS && this.#keyCharacters <= MAX_KEY_CHARACTERS) {
      last.edits.push(edit);
      return last.done;
    }
    this.#keyCharacters = edit.key.length;
    const edits = [edit];
    return this.add(toServer.edit.of(edits), edits);
  }

  #schedule(): void {
    if (this.#due || this.#sent || this.#waiting.length === 0) return;
    this.#due = true;
    const send = (): void => {
      this.#due = false;
      this.#nextTurn = performance.now() + this.#interval;
      this.#sent = this.#waiting.shift();
      if (this.#sent) this.#channel.send(this.#sent.packet);
    };
    const wait = this.#nextTurn - performance.now();
    if (wait > 0) setTimeout(send, Math.ceil(wait));
    else queueMicrotask(send);
  }
}
