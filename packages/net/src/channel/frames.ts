import { AshlarError } from '@ashlar/core';
import { badPacket, checkLength } from '../buffer/checks.ts';
import { PacketByteBuf } from '../buffer/packet-byte-buf.ts';
import { type Packet, PacketType } from '../packet.ts';
import type { ChannelOptions } from './options.ts';

export type Frame = Uint8Array<ArrayBuffer>;

/**
 * Each message is one frame, and begins with its kind as an enum.
 *
 * | kind    | then                                                                  |
 * |---------|-----------------------------------------------------------------------|
 * | hello   | int `MAGIC`, VarInt `FRAMING`, identifier protocol, VarInt version    |
 * | packet  | identifier type, the packet's fields                                  |
 * | receipt | VarInt bytes of packet frames handled since the last receipt          |
 * | ping    | nothing; it asks for a receipt at once                                |
 * | goodbye | optional: string code, string message                                 |
 */
const KINDS = ['hello', 'packet', 'receipt', 'ping', 'goodbye'] as const;
type Kind = (typeof KINDS)[number];

/** "ASHL" */
const MAGIC = 0x4153484c;
/** The version of the table above. */
const FRAMING = 1;
const [MAX_CODE, MAX_MESSAGE] = [64, 1024];

const begin = (kind: Kind): PacketByteBuf => new PacketByteBuf().writeEnumConstant(kind, KINDS);

export const pingFrame = (): Frame => begin('ping').toBytes();
export const receiptFrame = (bytes: number): Frame => begin('receipt').writeVarInt(bytes).toBytes();

export function helloFrame({ protocol, version }: ChannelOptions): Frame {
  return begin('hello').writeInt(MAGIC).writeVarInt(FRAMING).writeIdentifier(protocol).writeVarInt(version).toBytes();
}

export function packetFrame(packet: Packet): Frame {
  const type = packet?.getType?.();
  if (!(type instanceof PacketType)) {
    throw new AshlarError('bad-argument', `${String(packet)} is not a packet. Give it write(buf) and getType().`);
  }
  const buf = begin('packet').writeIdentifier(type.id);
  packet.write(buf);
  return buf.toBytes();
}

export function goodbyeFrame(error: AshlarError | undefined): Frame {
  const writeError = (buf: PacketByteBuf, { code, message }: AshlarError): PacketByteBuf =>
    buf.writeString(String(code).slice(0, MAX_CODE)).writeString(String(message).slice(0, MAX_MESSAGE));
  return begin('goodbye').writeOptional(error, writeError).toBytes();
}

export function openFrame(data: unknown, maxBytes: number): { kind: Kind; buf: PacketByteBuf; size: number } {
  if (!(data instanceof ArrayBuffer || data instanceof Uint8Array)) throw badPacket('A message is not binary');
  const size = checkLength('A message', data.byteLength, maxBytes);
  const buf = new PacketByteBuf(data);
  return { kind: buf.readEnumConstant(KINDS), buf, size };
}

export function checkHello(kind: Kind, buf: PacketByteBuf, { protocol, version }: ChannelOptions): void {
  if (kind !== 'hello' || buf.readableBytes < 4 || buf.readInt() !== MAGIC) {
    throw new AshlarError('bad-handshake', 'The first message is no handshake. Use a Channel at both ends.');
  }
  const mismatch = (one: string, other: string): AshlarError =>
    new AshlarError('wrong-version', `One end speaks ${one}, and the other ${other}. Update the older one.`);
  const framing = buf.readVarInt();
  if (framing !== FRAMING) throw mismatch(`framing ${FRAMING}`, `framing ${framing}`);
  const [ours, theirs] = [`${protocol} version ${version}`, `${buf.readIdentifier()} version ${buf.readVarInt()}`];
  if (ours !== theirs) throw mismatch(ours, theirs);
}

export function readGoodbye(buf: PacketByteBuf): AshlarError | undefined {
  return buf.readOptional(() => new AshlarError(buf.readString(MAX_CODE), buf.readString(MAX_MESSAGE)));
}

export function readPacket<Read extends Packet>(type: PacketType<Read>, buf: PacketByteBuf): Read {
  const packet = type.read(buf);
  if (buf.readableBytes > 0) throw badPacket(`A ${type.id} packet has ${buf.readableBytes} bytes left over`);
  return packet;
}
