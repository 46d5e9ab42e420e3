import { ACES_EFFECT, AGX_EFFECT, NEUTRAL_EFFECT, type Shader, ToneMappingParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface ToneMappingOptions {
  /** Multiplies the light first: 2 is one stop brighter. */
  readonly exposure?: number;
}

export const TONE_MAPPING_DEFAULTS: Required<ToneMappingOptions> = { exposure: 1 };

/**
 * The filmic look of ACES, with strong contrast.
 *
 * @example
 * chain.addPostProcessor(acesToneMapping({ exposure: 0.8 }));
 */
export function acesToneMapping(options?: ToneMappingOptions): Effect<ToneMappingOptions> {
  return toneMapping('aces', ACES_EFFECT, options);
}

/**
 * AgX: soft contrast, and bright colours that fade to white.
 *
 * @example
 * chain.addPostProcessor(agxToneMapping());
 */
export function agxToneMapping(options?: ToneMappingOptions): Effect<ToneMappingOptions> {
  return toneMapping('agx', AGX_EFFECT, options);
}

/**
 * Khronos PBR Neutral, which keeps base colours true and compresses only highlights.
 *
 * @example
 * chain.addPostProcessor(neutralToneMapping({ exposure: 2 }));
 */
export function neutralToneMapping(options?: ToneMappingOptions): Effect<ToneMappingOptions> {
  return toneMapping('neutral', NEUTRAL_EFFECT, options);
}

function toneMapping(name: string, library: Shader, options?: ToneMappingOptions): Effect<ToneMappingOptions> {
  return builtIn(
    {
      name,
      stage: 'tone-mapping',
      library,
      layout: ToneMappingParametersLayout,
      defaults: TONE_MAPPING_DEFAULTS,
      parameters: (read) => ({ exposure: read.number('exposure', 0) }),
    },
    options,
  );
}
