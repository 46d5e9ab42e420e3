import type { BlockStateData, CubeData } from '@ashlar/core';
import type { Dictionary } from './chunks.ts';
import type { VoxFile } from './parse-vox.ts';

/** The clearest glass still shows in the editor, by its reflections. */
const MIN_OPACITY = 0.15;
const MAX_EMISSION = 15;

/** Air, and then a cube for each colour index. The palette's alpha is ignored, as the editor ignores it. */
export function statesOf({ palette = defaultPalette(), materials }: VoxFile): BlockStateData[] {
  const hex = (channel: number): string => channel.toString(16).padStart(2, '0');
  const colors = Array.from({ length: 255 }, (_, entry): BlockStateData => {
    const color = `#${Array.from(palette.subarray(4 * entry, 4 * entry + 3), hex).join('')}`;
    return { key: `color_${entry + 1}`, cube: { color, ...finishOf(materials.get(entry + 1)) } };
  });
  return [{ key: 'air' }, ...colors];
}

/** A material keeps the values of types that it has had before, so only its own type's count. */
function finishOf(material: Dictionary = new Map()): Omit<CubeData, 'color'> {
  // Older files have one `_weight` for every type.
  const amount = (...names: string[]): number =>
    Math.max(0, names.map((name) => Number(material.get(name))).find(Number.isFinite) ?? 0);
  const clear = (share: number): Omit<CubeData, 'color'> =>
    share > 0 ? { opacity: Math.max(1 - share, MIN_OPACITY) } : {};
  switch (material.get('_type')) {
    case '_glass':
      return clear(amount('_trans', '_alpha', '_weight'));
    case '_blend':
    case '_media':
      return clear(amount('_trans', '_alpha'));
    case '_emit': {
      const strength = amount('_emit', '_weight') * (1 + amount('_flux'));
      return strength > 0 ? { emission: Math.ceil(MAX_EMISSION * Math.min(strength, 1)) } : {};
    }
    default:
      return {};
  }
}

/** For files that have none: a cube of six levels a channel, less black, and then ramps of red, green, blue and grey. */
function defaultPalette(): Uint8Array {
  const levels = [0xff, 0xcc, 0x99, 0x66, 0x33, 0x00];
  const ramp = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  const colors = [
    ...levels.flatMap((red) => levels.flatMap((green) => levels.map((blue) => [red, green, blue]))).slice(0, -1),
    ...ramp.map((level) => [level, 0, 0]),
    ...ramp.map((level) => [0, level, 0]),
    ...ramp.map((level) => [0, 0, level]),
    ...ramp.map((level) => [level, level, level]),
  ];
  return Uint8Array.from(colors.flatMap((color) => [...color, 0xff]));
}
