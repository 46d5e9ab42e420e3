import type { Unsubscribe } from '@ashlar/core';
import { type Channel, type Packet, type PacketByteBuf, PacketType } from '@ashlar/net';

export interface Codec<Value> {
  write(buf: PacketByteBuf, value: Value): void;
  read(buf: PacketByteBuf): Value;
}

/** A packet type whose packets are plain values. */
export interface Message<Value> {
  of(value: Value): Packet;
  on(channel: Channel, receive: (value: Value) => void): Unsubscribe;
}

export function message<Value>(name: string, { write, read }: Codec<Value>): Message<Value> {
  type Carrier = Packet & { readonly value: Value };
  const of = (value: Value): Carrier => ({ value, write: (buf) => write(buf, value), getType: () => type });
  const type: PacketType<Carrier> = PacketType.create(`live:${name}`, (buf) => of(read(buf)));
  return { of, on: (channel, receive) => channel.on(type, ({ value }) => receive(value)) };
}

export function text(maxLength?: number): Codec<string> {
  return { write: (buf, value) => buf.writeString(value, maxLength), read: (buf) => buf.readString(maxLength) };
}

export function list<Item>({ write, read }: Codec<Item>, maxLength?: number): Codec<readonly Item[]> {
  return { write: (buf, items) => buf.writeCollection(items, write), read: (buf) => buf.readList(read, maxLength) };
}

export function optional<Value>({ write, read }: Codec<Value>): Codec<Value | undefined> {
  return { write: (buf, value) => buf.writeOptional(value, write), read: (buf) => buf.readOptional(read) };
}

export function triple({ write, read }: Codec<number>): Codec<readonly [number, number, number]> {
  return {
    write(buf, values) {
      for (const value of values) write(buf, value);
    },
    read: (buf) => [read(buf), read(buf), read(buf)],
  };
}

/** The fields, in the order in which they are listed. */
export function struct<Value>(fields: { readonly [Name in keyof Required<Value>]: Codec<Value[Name]> }): Codec<Value> {
  const names = Object.keys(fields) as (keyof Value)[];
  return {
    write(buf, value) {
      for (const name of names) fields[name].write(buf, value[name]);
    },
    read(buf) {
      const value = {} as Value;
      for (const name of names) value[name] = fields[name].read(buf);
      return value;
    },
  };
}

export const INT: Codec<number> = { write: (buf, value) => buf.writeInt(value), read: (buf) => buf.readInt() };
export const VAR_INT: Codec<number> = {
  write: (buf, value) => buf.writeVarInt(value),
  read: (buf) => buf.readVarInt(),
};
export const DOUBLE: Codec<number> = { write: (buf, value) => buf.writeDouble(value), read: (buf) => buf.readDouble() };
