import { AshlarError, type Identifier, identifier } from '@ashlar/core';
import type { PacketByteBuf } from './buffer/packet-byte-buf.ts';

/** What a channel carries. */
export interface Packet {
  /** Writes the fields in the order in which its type reads them. */
  write(buf: PacketByteBuf): void;
  getType(): PacketType;
}

/**
 * A kind of packet: its name on the wire, and how to read one.
 *
 * @example
 * class Bell implements Packet {
 *   static readonly TYPE: PacketType<Bell> = PacketType.create('town:bell', (buf) => new Bell(buf.readVarInt()));
 *   constructor(readonly strokes: number) {}
 *   write(buf: PacketByteBuf) { buf.writeVarInt(this.strokes); }
 *   getType() { return Bell.TYPE; }
 * }
 */
export class PacketType<Kind extends Packet = Packet> {
  readonly id: Identifier;
  readonly read: (buf: PacketByteBuf) => Kind;

  private constructor(id: Identifier, read: (buf: PacketByteBuf) => Kind) {
    this.id = id;
    this.read = read;
  }

  static create<Kind extends Packet>(id: Identifier, read: (buf: PacketByteBuf) => Kind): PacketType<Kind> {
    if (typeof read === 'function') return new PacketType(identifier(id), read);
    throw new AshlarError('bad-argument', `The packet type ${id} has no reader. Pass a function that takes a buffer.`);
  }
}
