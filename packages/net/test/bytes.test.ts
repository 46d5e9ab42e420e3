import { PacketByteBuf } from '@ashlar/net';
import fc from 'fast-check';
import minecraftTypes from 'minecraft-protocol/src/datatypes/minecraft.js';
import { ProtoDef } from 'protodef';
import { describe, expect, test } from 'vitest';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const from = (text) => new PacketByteBuf(Buffer.from(text.replaceAll(' ', ''), 'hex'));
const failure = (code) => expect.objectContaining({ name: 'AshlarError', code });

/** minecraft-protocol's types, composed as its description of the protocol composes them. */
const oracle = new ProtoDef(false);
oracle.addTypes(minecraftTypes);
const STRING = ['pstring', { countType: 'varint' }];
const field = (name, size) => ({ name, size, signed: true });
const pair = [
  { name: 'key', type: STRING },
  { name: 'value', type: 'i16' },
];

const signed = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
const unsigned = (bits) => fc.integer({ min: 0, max: 2 ** bits - 1 });
const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const text = fc.string({ unit: 'binary', maxLength: 200 });
const COLORS = ['red', 'green', 'blue'];

/** Name, values, the oracle's type, and where they are not plain, our writer, our reader and the oracle's value. */
const KINDS = [
  ['Boolean', fc.boolean(), 'bool'],
  ['Byte', signed(8), 'i8'],
  ['UnsignedByte', unsigned(8), 'u8'],
  ['Short', signed(16), 'i16'],
  ['UnsignedShort', unsigned(16), 'u16'],
  ['Int', signed(32), 'i32'],
  ['UnsignedInt', unsigned(32), 'u32'],
  ['Long', long, 'i64'],
  ['Float', fc.float({ noNaN: true }), 'f32'],
  ['Double', fc.double({ noNaN: true }), 'f64'],
  ['VarInt', signed(32), 'varint'],
  // Its own `varlong` stops at 32 bits.
  ['VarLong', long, 'varint64', { theirs: (value) => BigInt.asUintN(64, value) }],
  ['String', text, STRING],
  ['Identifier', fc.stringMatching(/^[a-z0-9_.-]+:[a-z0-9_./-]+$/), STRING],
  ['Uuid', fc.uuid(), 'UUID'],
  [
    'BlockPos',
    fc.tuple(signed(26), signed(12), signed(26)),
    ['bitfield', [field('x', 26), field('z', 26), field('y', 12)]],
    { theirs: ([x, y, z]) => ({ x, y, z }) },
  ],
  ['ByteArray', fc.uint8Array({ maxLength: 300 }), ['buffer', { countType: 'varint' }], { theirs: Buffer.from }],
  [
    'EnumConstant',
    fc.constantFrom(...COLORS),
    ['mapper', { type: 'varint', mappings: { ...COLORS } }],
    { write: (buf, color) => buf.writeEnumConstant(color, COLORS), read: (buf) => buf.readEnumConstant(COLORS) },
  ],
  [
    'List',
    fc.array(signed(32), { maxLength: 200, size: 'max' }),
    ['array', { countType: 'varint', type: 'varint' }],
    {
      write: (buf, list) => buf.writeCollection(list, (to, item) => to.writeVarInt(item)),
      read: (buf) => buf.readList((each) => each.readVarInt()),
    },
  ],
  [
    'Map',
    fc.array(fc.tuple(text, signed(16))).map((entries) => new Map(entries)),
    ['array', { countType: 'varint', type: ['container', pair] }],
    {
      write: (buf, map) =>
        buf.writeMap(
          map,
          (to, key) => to.writeString(key),
          (to, value) => to.writeShort(value),
        ),
      read: (buf) =>
        buf.readMap(
          (each) => each.readString(),
          (each) => each.readShort(),
        ),
      theirs: (map) => [...map].map(([key, value]) => ({ key, value })),
    },
  ],
  [
    'Optional',
    fc.option(signed(32), { nil: undefined }),
    ['option', 'i32'],
    {
      write: (buf, value) => buf.writeOptional(value, (to, present) => to.writeInt(present)),
      read: (buf) => buf.readOptional((each) => each.readInt()),
    },
  ],
].map(([name, values, type, custom]) => ({
  name,
  values,
  type,
  write: (buf, value) => buf[`write${name.replace('Unsigned', '')}`](value),
  read: (buf) => buf[`read${name}`](),
  theirs: (value) => value,
  ...custom,
}));

describe.for(KINDS)('$name', ({ name, values, type, write, read, theirs }) => {
  const check = (holds) => fc.assert(fc.property(values, holds), { seed: 6 });

  test("has minecraft-protocol's bytes, both ways", () => {
    check((value) => {
      const ours = Buffer.from(write(new PacketByteBuf(), value).toBytes());
      const reference = oracle.createPacketBuffer(type, theirs(value));
      expect(hex(ours)).toBe(hex(reference));
      const { value: parsed, size } = oracle.read(ours, 0, type, {});
      // It reads a long as two halves.
      expect([name === 'Long' ? parsed.valueOf() : parsed, size]).toEqual([theirs(value), ours.length]);
      const buf = new PacketByteBuf(reference);
      expect([read(buf), buf.readableBytes]).toEqual([value, 0]);
    });
  });

  test('is an error when cut', () => {
    check((value) => {
      const bytes = write(new PacketByteBuf(), value).toBytes();
      for (const length of [0, bytes.length >> 1, bytes.length - 1]) {
        expect(() => read(new PacketByteBuf(bytes.subarray(0, length)))).toThrow(failure('cut-packet'));
      }
    });
  });

  test('reads random bytes, or refuses them with an AshlarError', () => {
    const holds = (bytes) => {
      const buf = new PacketByteBuf(bytes);
      const readAll = () => {
        for (let count = 0; count <= bytes.length; count++) read(buf);
      };
      expect(readAll).toThrow(expect.objectContaining({ name: 'AshlarError' }));
    };
    fc.assert(fc.property(fc.uint8Array({ maxLength: 64, size: 'max' }), holds), { seed: 6, numRuns: 300 });
  });
});

test.for([
  ['VarInt', 25565, 'ddc701'],
  ['VarInt', -1, 'ffffffff0f'],
  ['VarLong', -1n, 'ffffffffffffffffff01'],
  ['BlockPos', [18357644, 831, -20882616], '4607632c15b4833f'],
  ['String', '\ufeffé', '05efbbbfc3a9'],
])('the known bytes of a %s', ([name, value, bytes]) => {
  expect(hex(new PacketByteBuf()[`write${name}`](value).toBytes())).toBe(bytes);
  expect(from(bytes)[`read${name}`]()).toEqual(value);
});

test.for([
  ['a VarInt of 6 bytes', '80 80 80 80 80 00', (buf) => buf.readVarInt(), 'bad-packet'],
  ['a VarLong of 11', `${'80'.repeat(10)}00`, (buf) => buf.readVarLong(), 'bad-packet'],
  ['a negative length', 'ff ff ff ff 0f', (buf) => buf.readByteArray(), 'bad-packet'],
  ['2 GB of bytes', 'ff ff ff ff 07', (buf) => buf.readByteArray(), 'cut-packet'],
  ['2 billion items', 'ff ff ff ff 07 00', (buf) => buf.readList(() => expect.unreachable()), 'cut-packet'],
  ['2 GB of text', 'ff ff ff ff 07', (buf) => buf.readString(), 'too-large'],
  ['text past its limit', '03 61 62 63', (buf) => buf.readString(2), 'too-large'],
  ['bytes past theirs', '03 61 62 63', (buf) => buf.readByteArray(2), 'too-large'],
  ['a list past its', '03 61 62 63', (buf) => buf.readList(() => expect.unreachable(), 2), 'too-large'],
  ['broken UTF-8', '01 ff', (buf) => buf.readString(), 'bad-packet'],
  ['an ordinal past the last', '03', (buf) => buf.readEnumConstant(COLORS), 'bad-packet'],
  ['a capital in an identifier', '03 41 3a 62', (buf) => buf.readIdentifier(), 'bad-identifier'],
])('refuses to read %s', ([, bytes, read, code]) => {
  expect(() => read(from(bytes))).toThrow(failure(code));
});

test.for([
  ['Byte', 256],
  ['Int', 1.5],
  ['VarInt', 2 ** 31],
  ['Long', 1],
  ['Double', '1'],
  ['Boolean', undefined],
  ['String', 7],
  ['Uuid', 'abc'],
  ['BlockPos', [0, 2048, 0]],
  ['ByteArray', [1]],
])('refuses to write a %s of %s, and writes nothing', ([name, value]) => {
  const buf = new PacketByteBuf();
  expect(() => buf[`write${name}`](value)).toThrow(failure('bad-argument'));
  expect(buf.readableBytes).toBe(0);
});

test('a string has at most 32,767 units unless both ends name more', () => {
  const longest = '€'.repeat(32_767);
  expect(new PacketByteBuf().writeString(longest).readString()).toBe(longest);
  expect(() => new PacketByteBuf().writeString(`${longest}a`)).toThrow(failure('too-large'));
  expect(new PacketByteBuf().writeString(`${longest}a`, 40_000).readString(40_000)).toHaveLength(32_768);
});

test('the unsigned readers take the top bit as a value', () => {
  const buf = from('ff fffe fffffffd');
  expect([buf.readUnsignedByte(), buf.readUnsignedShort(), buf.readUnsignedInt()]).toEqual([
    255, 65_534, 4_294_967_293,
  ]);
});

test("an identifier with no namespace is the game's", () => {
  expect(new PacketByteBuf().writeString('brand').readIdentifier()).toBe('minecraft:brand');
});

test('never changes the bytes that it was given, nor shares them', () => {
  const whole = Uint8Array.of(9, 1, 2, 9);
  const buf = new PacketByteBuf(whole.subarray(1, 3));
  buf.readBytes(1).fill(0);
  expect([...buf.writeByte(3).toBytes(), ...whole]).toEqual([2, 3, 9, 1, 2, 9]);
});
