import { SECTION_CELLS } from '@ashlar/core/internal';
import { type Compound, NumberArray, numberOrZero, type Tag } from '../nbt/tags.ts';

const NONE = new Uint8Array(SECTION_CELLS / 2);
const FULL = new Uint8Array(SECTION_CELLS / 2).fill(0xff);

/**
 * Gives the light of a chunk's sections, if the chunk says that it is finished. No chunk says so before 1.14, whose
 * light followed other rules: slabs and stairs were dark inside.
 */
export function storedLight(
  level: Compound,
  sections: readonly Compound[],
): ((section: Compound, y: number) => Uint8Array) | undefined {
  const arrays = sections.flatMap(({ SkyLight, BlockLight }) => [SkyLight, BlockLight]).filter(Boolean);
  if (level.isLightOn !== 1 || arrays.length === 0 || !arrays.every(isNibbles)) return undefined;
  // The game leaves out what is all dark, and the open sky above the last section that has any shade.
  const skyLit = sections.filter(({ SkyLight }) => SkyLight);
  const top = skyLit.length > 0 ? skyLit.reduce((most, { Y }) => Math.max(most, numberOrZero(Y)), -Infinity) : Infinity;
  return ({ SkyLight, BlockLight }, y) => {
    const sky = isNibbles(SkyLight) ? SkyLight.bytes() : y > top ? FULL : NONE;
    const block = isNibbles(BlockLight) ? BlockLight.bytes() : NONE;
    const light = new Uint8Array(SECTION_CELLS);
    if (sky === NONE && block === NONE) return light;
    for (let pair = 0; pair < SECTION_CELLS / 2; pair++) {
      light[2 * pair] = (sky[pair] << 4) | (block[pair] & 15);
      light[2 * pair + 1] = (sky[pair] & 0xf0) | (block[pair] >> 4);
    }
    return light;
  };
}

function isNibbles(tag: Tag | undefined): tag is NumberArray {
  return tag instanceof NumberArray && tag.width === 1 && tag.length === SECTION_CELLS / 2;
}
