import { AshlarError } from '@ashlar/core';
import { badValue, checkWhole, longBits } from './checks.ts';

const FIRST_CAPACITY = 64;

/** Big-endian values of fixed width, written at the end and read from the front. Writers take signed and unsigned. */
export class ByteBuf {
  #bytes: Uint8Array;
  #view: DataView;
  #readAt = 0;
  #length: number;

  /** Reads `bytes` in place and never changes them. Without any, it starts empty. */
  constructor(bytes: Uint8Array | ArrayBuffer = new Uint8Array()) {
    if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
      throw new AshlarError('bad-argument', `A buffer was given ${String(bytes)}. Pass a Uint8Array, or nothing.`);
    }
    this.#view = ArrayBuffer.isView(bytes)
      ? new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new DataView(bytes);
    this.#length = bytes.byteLength;
    this.#bytes = new Uint8Array(this.#view.buffer, this.#view.byteOffset, this.#length);
  }

  /** Written and not yet read. */
  get readableBytes(): number {
    return this.#length - this.#readAt;
  }

  /** A copy of the readable bytes, which stay readable. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(this.#readAt, this.#length);
  }

  writeBoolean(value: boolean): this {
    if (typeof value !== 'boolean') throw badValue(value, 'true or false');
    return this.writeByte(Number(value));
  }
  readBoolean(): boolean {
    return this.readByte() !== 0;
  }

  writeByte(value: number): this {
    checkWhole(value, -(2 ** 7), 2 ** 8 - 1);
    const at = this.#append(1);
    this.#bytes[at] = value;
    return this;
  }
  readByte(): number {
    return this.#view.getInt8(this.#take(1));
  }
  readUnsignedByte(): number {
    return this.#bytes[this.#take(1)];
  }

  writeShort(value: number): this {
    return this.#put(2, 'setInt16', checkWhole(value, -(2 ** 15), 2 ** 16 - 1));
  }
  readShort(): number {
    return this.#view.getInt16(this.#take(2));
  }
  readUnsignedShort(): number {
    return this.#view.getUint16(this.#take(2));
  }

  writeInt(value: number): this {
    return this.#put(4, 'setInt32', checkWhole(value, -(2 ** 31), 2 ** 32 - 1));
  }
  readInt(): number {
    return this.#view.getInt32(this.#take(4));
  }
  readUnsignedInt(): number {
    return this.#view.getUint32(this.#take(4));
  }

  writeLong(value: bigint): this {
    const bits = longBits(value);
    const at = this.#append(8);
    this.#view.setBigUint64(at, bits);
    return this;
  }
  readLong(): bigint {
    return this.#view.getBigInt64(this.#take(8));
  }

  writeFloat(value: number): this {
    return this.#put(4, 'setFloat32', value);
  }
  readFloat(): number {
    return this.#view.getFloat32(this.#take(4));
  }

  writeDouble(value: number): this {
    return this.#put(8, 'setFloat64', value);
  }
  readDouble(): number {
    return this.#view.getFloat64(this.#take(8));
  }

  /** With no length in front. */
  writeBytes(bytes: Uint8Array): this {
    if (!(bytes instanceof Uint8Array)) throw badValue(bytes, 'a Uint8Array');
    const at = this.#append(bytes.length);
    this.#bytes.set(bytes, at);
    return this;
  }
  /** A copy. */
  readBytes(count: number): Uint8Array<ArrayBuffer> {
    if (!Number.isInteger(count) || count < 0) {
      throw new AshlarError('bad-argument', `${count} bytes cannot be read. Pass a whole number from 0.`);
    }
    const at = this.#take(count);
    return this.#bytes.slice(at, at + count);
  }

  protected expect(count: number): void {
    if (count <= this.readableBytes) return;
    throw new AshlarError(
      'cut-packet',
      `The packet is cut: at byte ${this.#readAt} it needs ${count} more, and has ${this.readableBytes}.`,
    );
  }

  #take(count: number): number {
    this.expect(count);
    this.#readAt += count;
    return this.#readAt - count;
  }

  #put(width: number, setter: 'setInt16' | 'setInt32' | 'setFloat32' | 'setFloat64', value: number): this {
    if (typeof value !== 'number') throw badValue(value, 'a number');
    const at = this.#append(width);
    this.#view[setter](at, value);
    return this;
  }

  /** It may replace the array and the view, so call it before using either. */
  #append(count: number): number {
    const at = this.#length;
    if (at + count > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(FIRST_CAPACITY, at + count, 2 * at));
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    this.#length += count;
    return at;
  }
}
