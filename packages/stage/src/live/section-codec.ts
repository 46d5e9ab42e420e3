import { AshlarError, type BlockSectionData } from '@ashlar/core';
import { SECTION_CELLS } from '@ashlar/core/internal';
import { PacketByteBuf } from '@ashlar/net';
import { type Codec, INT, list, triple, VAR_INT } from './message.ts';

const BIOME_CELLS = 4 ** 3;
const POSITION = triple(INT);
const PALETTE = list(VAR_INT);
/** Every client gets the same bytes, until an edit replaces the section's data. */
const written = new WeakMap<BlockSectionData, Uint8Array>();

/** Position, palette, the runs of its indices unless it has one entry, and optionally the runs of the biomes. */
export const SECTION: Codec<BlockSectionData> = {
  write(buf, section) {
    const bytes = written.get(section) ?? encode(section);
    written.set(section, bytes);
    buf.writeBytes(bytes);
  },

  read(buf) {
    const [position, palette] = [POSITION.read(buf), PALETTE.read(buf)];
    const readRuns = <Cells extends Uint8Array | Uint16Array>(cells: Cells, values: number): Cells => {
      for (let start = 0; start < cells.length; ) {
        const [length, index] = [buf.readVarInt(), buf.readVarInt()];
        if (length < 1 || start + length > cells.length || index < 0 || index >= values) {
          throw new AshlarError(
            'bad-packet',
            `Section ${position.join(', ')} has a run of ${length} of index ${index}.`,
          );
        }
        cells.fill(index, start, start + length);
        start += length;
      }
      return cells;
    };
    const Indices = palette.length > 256 ? Uint16Array : Uint8Array;
    const indices = palette.length !== 1 && readRuns(new Indices(SECTION_CELLS), palette.length);
    const biomes = buf.readBoolean() && readRuns(new Uint16Array(BIOME_CELLS), 2 ** 16);
    return { position, palette, ...(indices && { indices }), ...(biomes && { biomes }) };
  },
};

function encode({ position, palette, indices, biomes }: BlockSectionData): Uint8Array {
  const buf = new PacketByteBuf();
  POSITION.write(buf, position);
  PALETTE.write(buf, indices ? palette : palette.slice(0, 1));
  if (indices && palette.length > 1) writeRuns(buf, indices);
  buf.writeOptional(biomes, writeRuns);
  return buf.toBytes();
}

/** A VarInt length and a VarInt value for each run. */
function writeRuns(buf: PacketByteBuf, cells: Uint8Array | Uint16Array): void {
  for (let start = 0, end = 1; start < cells.length; start = end++) {
    while (end < cells.length && cells[end] === cells[start]) end++;
    buf.writeVarInt(end - start).writeVarInt(cells[start]);
  }
}
