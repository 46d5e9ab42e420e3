import type { Color } from '@ashlar/core';
import { GRADE_EFFECT, GradeParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface GradeOptions {
  /** 0 to 10, about middle grey. 1 changes nothing. */
  readonly contrast?: number;
  /** 0 to 10. 0 is grey, and 1 changes nothing. */
  readonly saturation?: number;
  /** What black becomes. */
  readonly lift?: Color;
  /** What white becomes. */
  readonly gain?: Color;
  /** 0 to 1: the share of light that the corners lose. */
  readonly vignette?: number;
}

export const GRADE_DEFAULTS: Required<GradeOptions> = {
  contrast: 1.06,
  saturation: 1.1,
  lift: '#000000',
  gain: '#ffffff',
  vignette: 0.45,
};

/**
 * Colour grading and a vignette, applied in the order of the options. It belongs after tone mapping.
 *
 * @example
 * chain.addPostProcessor(grade({ lift: '#0a1020', gain: '#fff0dc', vignette: 0.6 }));
 */
export function grade(options?: GradeOptions): Effect<GradeOptions> {
  return builtIn(
    {
      name: 'grade',
      stage: 'display',
      library: GRADE_EFFECT,
      layout: GradeParametersLayout,
      defaults: GRADE_DEFAULTS,
      parameters: (read) => ({
        contrast: read.number('contrast', 0, 10),
        saturation: read.number('saturation', 0, 10),
        lift: read.color('lift'),
        gain: read.color('gain'),
        vignette: read.number('vignette', 0, 1),
      }),
    },
    options,
  );
}
