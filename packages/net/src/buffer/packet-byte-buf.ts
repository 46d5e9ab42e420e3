import { type Identifier, identifier } from '@ashlar/core';
import { ByteBuf } from './byte-buf.ts';
import { badPacket, badValue, checkLength, checkWhole, longBits } from './checks.ts';

type Reader<Value> = (buf: PacketByteBuf) => Value;
type Writer<Value> = (buf: PacketByteBuf, value: Value) => void;

/** In UTF-16 units, each of which takes at most three bytes. */
const MAX_STRING = 32_767;
/** A variable-length number has seven bits a byte, the lowest first. The eighth says that another byte follows. */
const MORE = 0x80;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * Writes and reads values with the same bytes as Minecraft's class of this name. A reader checks each length against
 * its limit and against the bytes that are there, before it allocates.
 *
 * @example
 * const bytes = new PacketByteBuf().writeVarInt(25565).writeString('hello').toBytes();
 * const buf = new PacketByteBuf(bytes);
 * console.log(buf.readVarInt(), buf.readString());
 */
export class PacketByteBuf extends ByteBuf {
  writeVarInt(value: number): this {
    let rest = checkWhole(value, -(2 ** 31), 2 ** 31 - 1) >>> 0;
    for (; rest >= MORE; rest >>>= 7) this.writeByte((rest & 0x7f) | MORE);
    return this.writeByte(rest);
  }
  readVarInt(): number {
    for (let value = 0, shift = 0; shift < 32; shift += 7) {
      const byte = this.readUnsignedByte();
      value |= (byte & 0x7f) << shift;
      if (byte < MORE) return value;
    }
    throw badPacket('A VarInt goes on past 5 bytes');
  }

  writeVarLong(value: bigint): this {
    let rest = longBits(value);
    for (; rest >= MORE; rest >>= 7n) this.writeByte(Number(rest & 0x7fn) | MORE);
    return this.writeByte(Number(rest));
  }
  readVarLong(): bigint {
    for (let value = 0n, shift = 0n; shift < 64n; shift += 7n) {
      const byte = this.readUnsignedByte();
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < MORE) return BigInt.asIntN(64, value);
    }
    throw badPacket('A VarLong goes on past 10 bytes');
  }

  /** `maxLength` counts UTF-16 units, as `text.length` does. */
  writeString(text: string, maxLength: number = MAX_STRING): this {
    if (typeof text !== 'string') throw badValue(text, 'a string');
    checkLength('A string', text.length, maxLength);
    return this.writeByteArray(encoder.encode(text));
  }
  readString(maxLength: number = MAX_STRING): string {
    const bytes = this.readBytes(checkLength("A string's UTF-8", this.readVarInt(), 3 * maxLength));
    let text: string;
    try {
      text = decoder.decode(bytes);
    } catch {
      throw badPacket('A string is not UTF-8');
    }
    checkLength('A string', text.length, maxLength);
    return text;
  }

  writeIdentifier(id: Identifier): this {
    return this.writeString(identifier(id));
  }
  /** One that comes without a namespace is in `minecraft`, as in the game. */
  readIdentifier(): Identifier {
    return identifier(this.readString().replace(/^:|^(?!.*:)/, 'minecraft:'));
  }

  writeUuid(uuid: string): this {
    if (typeof uuid !== 'string' || !UUID.test(uuid)) throw badValue(uuid, 'a UUID, as 8-4-4-4-12 hexadecimal digits');
    const bits = BigInt(`0x${uuid.replaceAll('-', '')}`);
    return this.writeLong(bits >> 64n).writeLong(BigInt.asUintN(64, bits));
  }
  readUuid(): string {
    const digits = Array.from(this.readBytes(16), (byte) => byte.toString(16).padStart(2, '0')).join('');
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }

  /** From the top bit down: 26 of x, 26 of z, 12 of y, each signed. */
  writeBlockPos(position: readonly [number, number, number]): this {
    const [x, y, z] = [25, 11, 25].map((bits, axis) => checkWhole(position?.[axis], -(2 ** bits), 2 ** bits - 1));
    return this.writeInt((x << 6) | ((z >> 20) & 0x3f)).writeInt((z << 12) | (y & 0xfff));
  }
  readBlockPos(): [number, number, number] {
    const [high, low] = [this.readInt(), this.readInt()];
    return [high >> 6, (low << 20) >> 20, ((high << 26) >> 6) | (low >>> 12)];
  }

  /** As its place in `constants`. */
  writeEnumConstant<Constant>(value: NoInfer<Constant>, constants: readonly Constant[]): this {
    if (!constants.includes(value)) throw badValue(value, `one of ${constants.join(', ')}`);
    return this.writeVarInt(constants.indexOf(value));
  }
  readEnumConstant<const Constant>(constants: readonly Constant[]): Constant {
    const ordinal = this.readVarInt();
    if (ordinal >= 0 && ordinal < constants.length) return constants[ordinal];
    throw badPacket(`An enum of ${constants.length} constants has the ordinal ${ordinal}`);
  }

  writeByteArray(bytes: Uint8Array): this {
    if (!(bytes instanceof Uint8Array)) throw badValue(bytes, 'a Uint8Array');
    return this.writeVarInt(bytes.length).writeBytes(bytes);
  }
  readByteArray(maxLength: number = Infinity): Uint8Array<ArrayBuffer> {
    return this.readBytes(checkLength('A byte array', this.readVarInt(), maxLength));
  }

  /** Each item must take at least a byte. */
  writeCollection<Item>(items: Iterable<Item>, write: Writer<Item>): this {
    if (!items?.[Symbol.iterator]) throw badValue(items, 'an array, a Set or a Map');
    const list = [...items];
    this.writeVarInt(list.length);
    for (const item of list) write(this, item);
    return this;
  }
  readList<Item>(read: Reader<Item>, maxLength: number = Infinity): Item[] {
    const count = checkLength('A list', this.readVarInt(), maxLength);
    this.expect(count);
    const items: Item[] = [];
    while (items.length < count) items.push(read(this));
    return items;
  }

  writeMap<Key, Value>(map: ReadonlyMap<Key, Value>, writeKey: Writer<Key>, writeValue: Writer<Value>): this {
    return this.writeCollection(map, (buf, [key, value]) => {
      writeKey(buf, key);
      writeValue(buf, value);
    });
  }
  readMap<Key, Value>(readKey: Reader<Key>, readValue: Reader<Value>, maxLength?: number): Map<Key, Value> {
    return new Map(this.readList((buf) => [readKey(buf), readValue(buf)] as const, maxLength));
  }

  writeOptional<Value>(value: Value | undefined | null, write: Writer<Value>): this {
    if (value === undefined || value === null) return this.writeBoolean(false);
    write(this.writeBoolean(true), value);
    return this;
  }
  readOptional<Value>(read: Reader<Value>): Value | undefined {
    return this.readBoolean() ? read(this) : undefined;
  }
}
