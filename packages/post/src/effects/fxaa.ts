import { FXAA_EFFECT, FXAA_LUMA, FxaaParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface FxaaOptions {
  /** 0 to 1: the least contrast that counts as an edge, as a share of its brighter side. */
  readonly threshold?: number;
  /** 0 to 1: how much details of one pixel are softened. */
  readonly subpixel?: number;
}

export const FXAA_DEFAULTS: Required<FxaaOptions> = { threshold: 0.125, subpixel: 0.5 };

/**
 * Smooths the stair steps of edges. It belongs after tone mapping.
 *
 * @example
 * chain.addPostProcessor(fxaa({ subpixel: 0 }));
 */
export function fxaa(options?: FxaaOptions): Effect<FxaaOptions> {
  return builtIn(
    {
      name: 'fxaa',
      stage: 'display',
      library: FXAA_EFFECT,
      layout: FxaaParametersLayout,
      defaults: FXAA_DEFAULTS,
      parameters: (read) => ({ threshold: read.number('threshold', 0, 1), subpixel: read.number('subpixel', 0, 1) }),
      readsNeighbours: true,
      prepare(pass, { size }) {
        const lumas = pass.buffer('fxaa lumas', size[0] * size[1] * 4);
        pass.run(FXAA_LUMA, size, { lumas });
        return { lumas };
      },
    },
    options,
  );
}
