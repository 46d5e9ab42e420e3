import type { Tint } from '@ashlar/blocks';
import type { Pixels } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import type { TextureLibrary } from '../textures/texture-library.ts';
import { type Biome, biomeOf, type Foliage } from './biomes.ts';

/** The id of the biome at a block, if that is known. It is taken to be the same throughout each cell of 4x4x4. */
export type BiomeAt = (x: number, y: number, z: number) => string | undefined;

export type BiomeTints = Readonly<Record<Foliage | 'water', Tint>>;

/** Our own colour maps run between three corners: hot and wet, hot and dry, and cold. */
const CORNERS: Readonly<Record<Foliage, readonly number[]>> = {
  grass: [0x4ccb37, 0xbfb755, 0x82b494],
  foliage: [0x20be04, 0xaea42a, 0x62a178],
  dry_foliage: [0xa36346, 0xa38046, 0x8f7a5a],
};
const DEFAULT_BIOME = 'plains';

export async function loadBiomeTints(textures: TextureLibrary, biomeAt: BiomeAt | undefined): Promise<BiomeTints> {
  const tint = (colorIn: (biome: Biome) => number): Tint => {
    const colorOf = memoize((id: string) => colorIn(biomeOf(id)));
    return biomeAt ? blended(colorOf, biomeAt) : colorOf(DEFAULT_BIOME);
  };
  const plant = async (kind: Foliage): Promise<Tint> => {
    const map = await textures.image(`colormap/${kind}`);
    return tint((biome) => {
      const color = biome[kind] ?? climateColor(biome, map, CORNERS[kind]);
      return kind === 'grass' && biome.gloom ? mix([color, biome.gloom], [0.5, 0.5]) : color;
    });
  };
  const [grass, foliage, dry] = await Promise.all([plant('grass'), plant('foliage'), plant('dry_foliage')]);
  return { grass, foliage, dry_foliage: dry, water: tint(({ water }) => water) };
}

/** A colour map has the heat falling to the right, and the wetness falling downward. */
function climateColor({ temperature, downfall }: Biome, map: Pixels | undefined, corners: readonly number[]): number {
  const heat = Math.min(Math.max(temperature, 0), 1);
  const wetness = heat * downfall;
  if (!map) return mix(corners, [wetness, heat - wetness, 1 - heat]);
  const at = 4 * (Math.floor((1 - wetness) * (map.height - 1)) * map.width + Math.floor((1 - heat) * (map.width - 1)));
  return (map.data[at] << 16) | (map.data[at + 1] << 8) | map.data[at + 2];
}

/** The mean over the 5x5 blocks around, as in the game. Five blocks in a row always lie in two cells. */
function blended(colorOf: (id: string) => number, biomeAt: BiomeAt): Tint {
  // Past the edge of what is known, the biome at the edge goes on.
  const corner = (x: number, y: number, z: number, dx: number, dz: number): string =>
    biomeAt(x + dx, y, z + dz) ?? biomeAt(x + dx, y, z) ?? biomeAt(x, y, z + dz) ?? biomeAt(x, y, z) ?? DEFAULT_BIOME;
  return (x, y, z) => {
    const a = corner(x, y, z, -2, -2);
    const b = corner(x, y, z, 2, -2);
    const c = corner(x, y, z, -2, 2);
    const d = corner(x, y, z, 2, 2);
    if (a === b && a === c && a === d) return colorOf(a);
    const [east, south] = [x, z].map((value) => (((value - 2) & 3) + 1) / 5);
    const weights = [(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south];
    return mix([a, b, c, d].map(colorOf), weights);
  };
}

function mix(colors: readonly number[], weights: readonly number[]): number {
  const channel = (shift: number): number =>
    Math.round(colors.reduce((sum, color, index) => sum + ((color >> shift) & 255) * weights[index], 0)) << shift;
  return channel(16) | channel(8) | channel(0);
}
