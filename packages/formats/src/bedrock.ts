import { AshlarError } from '@ashlar/core';
import { viewOf } from './bytes/data-view.ts';

/** The last eight bytes of a table of LevelDB, in which Bedrock Edition keeps its chunks. */
const LEVEL_DB_END = [0x57, 0xfb, 0x80, 0x8b, 0x24, 0x75, 0x47, 0xdb];

/** `kind` is such as 'world'. */
export function bedrockError(kind: string): AshlarError {
  const message = `This is a Bedrock Edition ${kind}, and only Java Edition's files are read. Convert it first.`;
  return new AshlarError('bedrock-edition', message);
}

/** Throws for a .mcstructure, and for the files of a world. Bedrock's NBT is little-endian. */
export function refuseBedrock(bytes: Uint8Array): void {
  const startsCompound = (at: number): boolean =>
    bytes[at] === 10 && !bytes[at + 1] && !bytes[at + 2] && bytes[at + 3] <= 12 && bytes[at + 4] > 0 && !bytes[at + 5];
  if (bytes.length < 16) return;
  const isLevel = startsCompound(8) && viewOf(bytes).getUint32(4, true) === bytes.length - 8;
  if (isLevel || LEVEL_DB_END.every((byte, at) => bytes[bytes.length - 8 + at] === byte)) throw bedrockError('world');
  if (startsCompound(0)) throw bedrockError('structure');
}
