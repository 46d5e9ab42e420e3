import { badPacket } from '../buffer/checks.ts';
import type { Frame } from './frames.ts';

/** Bytes that may be on their way with no receipt. Neither a port nor a browser's socket would ever push back. */
const WINDOW = 2 ** 18;
/** A receiver gives a receipt for this many. It is below the window, so that a sender never waits in vain. */
export const RECEIPT_BYTES = WINDOW / 4;

/** Holds packet frames back until the other end has handled enough of those before. */
export class Outbox {
  /** Of the frames that are held back. */
  queuedBytes = 0;
  #send: ((frame: Frame) => void) | undefined;
  #queue: Frame[] = [];
  #inFlight = 0;
  #waiting: (() => void)[] = [];

  get hasRoom(): boolean {
    return this.#inFlight + this.queuedBytes < WINDOW;
  }

  /** Until this is called, every frame is held. */
  open(send: (frame: Frame) => void): void {
    this.#send = send;
    this.#release(WINDOW);
  }

  add(frame: Frame): void {
    this.#queue.push(frame);
    this.queuedBytes += frame.length;
    this.#release(WINDOW);
  }

  credit(bytes: number): void {
    if (bytes < 0 || bytes > this.#inFlight) throw badPacket(`A receipt is for ${bytes} of ${this.#inFlight} bytes`);
    this.#inFlight -= bytes;
    this.#release(WINDOW);
    if (this.hasRoom) this.#wake();
  }

  room(): Promise<void> {
    return this.hasRoom ? Promise.resolve() : new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Sends what is held, or drops it, and lets go of all who wait. */
  end(flush: boolean): void {
    if (flush) this.#release(Infinity);
    this.#queue = [];
    this.queuedBytes = 0;
    this.#inFlight = 0;
    this.#wake();
  }

  #release(window: number): void {
    let count = 0;
    for (; this.#send && count < this.#queue.length && this.#inFlight < window; count++) {
      const frame = this.#queue[count];
      this.queuedBytes -= frame.length;
      this.#inFlight += frame.length;
      this.#send(frame);
    }
    if (count > 0) this.#queue = this.#queue.slice(count);
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
