import { LENS_EFFECT, LENS_GATHER, LENS_SHRINK, LensCellLayout, LensParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface DepthOfFieldOptions {
  /** The distance that is sharp, in world units. `'auto'` is that of what lies in the middle of the picture. */
  readonly focus?: number | 'auto';
  /** 0 to 1: the blur's radius is `aperture * |1 - focus / distance|` of the picture's height. */
  readonly aperture?: number;
  /** 0 to 0.05: the largest radius, as a share of the picture's height. */
  readonly maxBlur?: number;
}

export const DEPTH_OF_FIELD_DEFAULTS: Required<DepthOfFieldOptions> = { focus: 'auto', aperture: 0.02, maxBlur: 0.01 };

/**
 * Blurs what is nearer or farther than the focus, as a lens does.
 *
 * @example
 * chain.addPostProcessor(depthOfField({ focus: 2.5 }));
 */
export function depthOfField(options?: DepthOfFieldOptions): Effect<DepthOfFieldOptions> {
  return builtIn(
    {
      name: 'dof',
      stage: 'hdr',
      library: LENS_EFFECT,
      layout: LensParametersLayout,
      defaults: DEPTH_OF_FIELD_DEFAULTS,
      parameters: (read) => ({
        focus: read.numberOrAuto('focus'),
        aperture: read.number('aperture', 0, 1),
        maxBlur: read.number('maxBlur', 0, 0.05),
      }),
      readsNeighbours: true,
      prepare(pass, { halfSize }) {
        const bytes = halfSize[0] * halfSize[1] * LensCellLayout.words * 4;
        const [sharp, soft] = [pass.buffer('dof sharp', bytes), pass.buffer('dof soft', bytes)];
        pass.run(LENS_SHRINK, halfSize, { sharp });
        pass.run(LENS_GATHER, halfSize, { sharp, soft });
        return { soft };
      },
    },
    options,
  );
}
