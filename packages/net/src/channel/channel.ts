import { AshlarError, type Identifier, Signal, type Unsubscribe } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';
import { badPacket } from '../buffer/checks.ts';
import type { PacketByteBuf } from '../buffer/packet-byte-buf.ts';
import type { Packet, PacketType } from '../packet.ts';
import * as frames from './frames.ts';
import { type ChannelOptions, settleOptions } from './options.ts';
import { Outbox, RECEIPT_BYTES } from './outbox.ts';
import { limitRate } from './rate-limit.ts';
import { type Endpoint, openTransport, type Transport } from './transport.ts';

/** A timer takes any longer delay for none at all. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Carries packets in order, both ways, over a WebSocket or a MessagePort, which it takes over.
 *
 * @example
 * const channel = new Channel(new WebSocket(url), { protocol: 'town:square', version: 1 });
 * channel.on(Bell.TYPE, ({ strokes }) => console.log(strokes));
 * if (!channel.send(new Bell(3))) await channel.drain();
 */
export class Channel {
  /** Fires once, with no error if either end called `close()` with none. */
  readonly closed: Signal<[error: AshlarError | undefined]> = new Signal();
  /** A packet had no receiver, or its receiver threw. The channel goes on. With no listener, the console is told. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();

  readonly #options: Required<ChannelOptions>;
  readonly #endpoint: Endpoint;
  readonly #transport: Transport;
  readonly #outbox = new Outbox();
  readonly #receivers = new Map<Identifier, (buf: PacketByteBuf) => void>();
  readonly #countMessage: () => void;
  readonly #watchdog: ReturnType<typeof setInterval>;
  readonly #handshake: Promise<void>;
  #state: 'connecting' | 'greeting' | 'open' | 'closed' = 'connecting';
  #greeted = (): void => {};
  /** Whether the last ping, or at first the handshake, has had its answer. */
  #answered = false;
  /** Bytes handled since the last receipt. */
  #owed = 0;

  constructor(endpoint: Endpoint, options: ChannelOptions) {
    this.#options = settleOptions(options);
    this.#endpoint = endpoint;
    this.#countMessage = limitRate(this.#options.maxRate);
    this.#transport = openTransport(endpoint, {
      opened: () => this.#greet(),
      received: (data) => this.#receive(data),
      ended: (error) => this.#end(error),
    });
    this.#handshake = new Promise((resolve, reject) => {
      this.#greeted = resolve;
      this.closed.on((error) => reject(error ?? new AshlarError('closed', 'The channel closed before its handshake.')));
    });
    // Nobody has to wait for it: `closed` tells the same.
    this.#handshake.catch(() => {});
    this.#watchdog = setInterval(() => this.#checkPulse(), Math.min(this.#options.timeout, LONGEST_DELAY));
  }

  get isClosed(): boolean {
    return this.#state === 'closed';
  }

  /** Resolves after the handshake, and rejects if the channel closes first. */
  ready(): Promise<void> {
    return this.#handshake;
  }

  /** Whether the other end keeps up, so that a packet sent now would not wait. */
  get hasRoom(): boolean {
    return !this.isClosed && this.#outbox.hasRoom;
  }

  /** Sets the one receiver of a type. */
  on<Kind extends Packet>(type: PacketType<Kind>, receive: (packet: Kind) => void): Unsubscribe {
    if (this.#receivers.has(type.id)) {
      throw new AshlarError('duplicate-receiver', `${type.id} has a receiver already. Remove that one first.`);
    }
    const blame = (cause: unknown): void => {
      const message = `The receiver of ${type.id} threw: ${messageOf(cause)}`;
      report(this.failed, new AshlarError('receiver-failed', message, { cause }));
    };
    const receiver = (buf: PacketByteBuf): void => {
      const packet = frames.readPacket(type, buf);
      // A promise catches the failures of plain and async receivers alike.
      new Promise((resolve) => resolve(receive(packet))).catch(blame);
    };
    this.#receivers.set(type.id, receiver);
    return () => void (this.#receivers.get(type.id) === receiver && this.#receivers.delete(type.id));
  }

  /** Writes a packet now, sends it in its turn, and returns `hasRoom`. A closed channel drops it. */
  send(packet: Packet): boolean {
    const frame = frames.packetFrame(packet);
    if (this.isClosed) return false;
    this.#outbox.add(frame);
    const waiting = this.#outbox.queuedBytes + this.#transport.buffered();
    if (waiting > this.#options.maxQueuedBytes) {
      this.close(
        new AshlarError('too-slow', `The receiver is ${waiting} bytes behind. The sender must await drain().`),
      );
    }
    return this.hasRoom;
  }

  /** Resolves when there is room again, or the channel has closed. */
  drain(): Promise<void> {
    return this.#outbox.room();
  }

  /** Without an error, what waits is sent first. With one, it is dropped, and both ends' `closed` get the error. */
  close(error?: AshlarError): void {
    if (this.isClosed) return;
    this.#greet();
    this.#outbox.end(!error);
    this.#transport.send(frames.goodbyeFrame(error));
    this.#end(error);
  }

  #greet(): void {
    if (this.#state !== 'connecting') return;
    this.#state = 'greeting';
    this.#transport.send(frames.helloFrame(this.#options));
    this.#outbox.open(this.#transport.send);
  }

  #receive(data: unknown): void {
    if (this.isClosed) return;
    this.#greet();
    try {
      const { kind, buf, size } = frames.openFrame(data, this.#options.maxMessageBytes);
      if (this.#state === 'greeting') {
        frames.checkHello(kind, buf, this.#options);
        this.#state = 'open';
        this.#answered = true;
        this.#greeted();
      } else if (kind === 'packet') this.#deliver(buf, size);
      else if (kind === 'receipt') this.#takeReceipt(buf.readVarInt());
      else if (kind === 'goodbye') this.#end(frames.readGoodbye(buf));
      else if (kind === 'hello') throw badPacket('A second handshake came');
      else {
        this.#countMessage();
        this.#giveReceipt();
      }
    } catch (cause) {
      const unreadable = `A packet could not be read: ${messageOf(cause)}`;
      this.close(cause instanceof AshlarError ? cause : new AshlarError('bad-packet', unreadable, { cause }));
    }
  }

  #deliver(buf: PacketByteBuf, size: number): void {
    this.#countMessage();
    const id = buf.readIdentifier();
    const receiver = this.#receivers.get(id);
    if (receiver) receiver(buf);
    else report(this.failed, new AshlarError('unknown-packet', `A ${id} packet was skipped: it has no receiver.`));
    this.#owed += size;
    if (this.#owed >= RECEIPT_BYTES && !this.isClosed) this.#giveReceipt();
  }

  #giveReceipt(): void {
    this.#transport.send(frames.receiptFrame(this.#owed));
    this.#owed = 0;
  }

  #takeReceipt(bytes: number): void {
    // Full receipts come as fast as this end sends, which is no fault of the other.
    if (bytes < RECEIPT_BYTES) this.#countMessage();
    this.#outbox.credit(bytes);
    this.#answered = true;
  }

  /** A ping is answered from the message handler, since a hidden page's timers hardly run. */
  #checkPulse(): void {
    if (this.#answered) this.#transport.send(frames.pingFrame());
    else this.close(new AshlarError('timeout', `The connection gave no answer for ${this.#options.timeout} ms.`));
    this.#answered = false;
  }

  #end(error: AshlarError | undefined): void {
    if (this.isClosed) return;
    this.#state = 'closed';
    clearInterval(this.#watchdog);
    this.#outbox.end(false);
    this.#endpoint.close();
    this.closed.emit(error);
  }
}
