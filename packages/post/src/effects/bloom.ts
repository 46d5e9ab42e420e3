import { BLOOM_EFFECT, BLOOM_EXTRACT, BLOOM_SHRINK, BLOOM_WIDEN, BloomParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import type { Bindings, KernelPass } from '../passes/kernel-pass.ts';
import { halved, type Picture } from '../passes/picture.ts';
import { builtIn } from './built-in.ts';

export interface BloomOptions {
  /** Light above this glows. White is 1. */
  readonly threshold?: number;
  /** 0 to 1: the glow fades in from this share of the threshold below it. */
  readonly softness?: number;
  /** The glow is this many times the light above the threshold. */
  readonly intensity?: number;
  /** 0 to 1, from a tight glow to a wide one. */
  readonly spread?: number;
}

export const BLOOM_DEFAULTS: Required<BloomOptions> = { threshold: 0.8, softness: 0.5, intensity: 1.2, spread: 0.65 };

/** The pyramid ends at about this many texels along the longer side, so that the glow's reach follows the picture. */
const SMALLEST_LEVEL = 24;

/**
 * Makes bright light glow.
 *
 * @example
 * chain.addPostProcessor(bloom({ threshold: 1.5 }));
 */
export function bloom(options?: BloomOptions): Effect<BloomOptions> {
  return builtIn(
    {
      name: 'bloom',
      stage: 'hdr',
      library: BLOOM_EFFECT,
      layout: BloomParametersLayout,
      defaults: BLOOM_DEFAULTS,
      parameters: (read) => ({
        threshold: read.number('threshold', 0),
        softness: read.number('softness', 0, 1),
        intensity: read.number('intensity', 0),
        spread: read.number('spread', 0, 1),
      }),
      readsNeighbours: true,
      prepare: addPyramid,
    },
    options,
  );
}

/** The way back up stops at a quarter of the picture's size: the glow is smooth enough by then. */
function addPyramid(pass: KernelPass, { halfSize }: Picture): Bindings {
  const bright = pass.texture('bloom bright', halfSize);
  pass.run(BLOOM_EXTRACT, halfSize, { level: bright });

  const levels = [{ size: halfSize, texture: bright }];
  while (levels.length < 3 || Math.max(...levels[0].size) > SMALLEST_LEVEL) {
    const size = halved(levels[0].size);
    const level = pass.texture(`bloom level ${levels.length}`, size);
    pass.run(BLOOM_SHRINK, size, { larger: levels[0].texture, level });
    levels.unshift({ size, texture: level });
  }

  let glow = levels[0].texture;
  for (const { size, texture } of levels.slice(1, -1)) {
    const level = pass.texture(`${texture.name} glow`, size);
    pass.run(BLOOM_WIDEN, size, { narrow: texture, wide: glow, level });
    glow = level;
  }
  return { glow };
}
