import type { Color } from '@ashlar/core';
import { FOG_EFFECT, FogParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface FogOptions {
  readonly color?: Color;
  /** Per world unit: `exp(-density * (distance - start))` of a colour is left. `'auto'` follows the scene's scale. */
  readonly density?: number | 'auto';
  /** The distance from the eye at which it begins. `'auto'` follows the scene's scale. */
  readonly start?: number | 'auto';
  /** 0 to 1: how much it covers pixels where nothing was drawn. */
  readonly sky?: number;
}

export const FOG_DEFAULTS: Required<FogOptions> = { color: '#b4c0d0', density: 'auto', start: 'auto', sky: 0.85 };

/**
 * Fades what is far away into a colour. Alpha stays as it is.
 *
 * @example
 * chain.addPostProcessor(fog({ color: '#cfd8e6', density: 0.02, start: 10 }));
 */
export function fog(options?: FogOptions): Effect<FogOptions> {
  return builtIn(
    {
      name: 'fog',
      stage: 'hdr',
      library: FOG_EFFECT,
      layout: FogParametersLayout,
      defaults: FOG_DEFAULTS,
      parameters: (read) => ({
        color: read.color('color'),
        density: read.numberOrAuto('density'),
        start: read.numberOrAuto('start'),
        sky: read.number('sky', 0, 1),
      }),
    },
    options,
  );
}
