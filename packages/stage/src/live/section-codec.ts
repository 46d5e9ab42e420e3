import { AshlarError, type BlockSectionData } from '@ashlar/core';
import { PacketByteBuf } from '@ashlar/net';
import { SECTION_CELLS } from './live-section.ts';
import { type Codec, INT, list, triple, VAR_INT } from './message.ts';

const POSITION = triple(INT);
const PALETTE = list(VAR_INT);
/** Every client gets the same bytes, until an edit replaces the section's data. */
const written = new WeakMap<BlockSectionData, Uint8Array>();

/** Position, palette, and unless that has one entry, runs of VarInt length and VarInt index that cover the cells. */
export const SECTION: Codec<BlockSectionData> = {
  write(buf, section) {
    const bytes = written.get(section) ?? encode(section);
    written.set(section, bytes);
    buf.writeBytes(bytes);
  },

  read(buf) {
    const [position, palette] = [POSITION.read(buf), PALETTE.read(buf)];
    if (palette.length === 1) return { position, palette };
    const indices = palette.length > 256 ? new Uint16Array(SECTION_CELLS) : new Uint8Array(SECTION_CELLS);
    for (let start = 0; start < SECTION_CELLS; ) {
      const [length, index] = [buf.readVarInt(), buf.readVarInt()];
      if (length < 1 || start + length > SECTION_CELLS || index < 0 || index >= palette.length) {
        throw new AshlarError('bad-packet', `Section ${position.join(', ')} has a run of ${length} of index ${index}.`);
      }
      indices.fill(index, start, start + length);
      start += length;
    }
    return { position, palette, indices };
  },
};

function encode({ position, palette, indices }: BlockSectionData): Uint8Array {
  const buf = new PacketByteBuf();
  POSITION.write(buf, position);
  PALETTE.write(buf, indices ? palette : palette.slice(0, 1));
  if (!indices || palette.length === 1) return buf.toBytes();
  for (let start = 0, end = 1; start < SECTION_CELLS; start = end++) {
    while (end < SECTION_CELLS && indices[end] === indices[start]) end++;
    buf.writeVarInt(end - start).writeVarInt(indices[start]);
  }
  return buf.toBytes();
}
