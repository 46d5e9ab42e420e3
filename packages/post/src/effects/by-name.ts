import { ambientOcclusion } from './ambient-occlusion.ts';
import { bloom } from './bloom.ts';
import { depthOfField } from './depth-of-field.ts';
import { fog } from './fog.ts';
import { fxaa } from './fxaa.ts';
import { grade } from './grade.ts';
import { acesToneMapping, agxToneMapping, neutralToneMapping } from './tone-mapping.ts';

/**
 * The built-in effects by their names, in the order in which they are best run.
 *
 * @example
 * for (const name of ['bloom', 'agx'] as const) chain.addPostProcessor(EFFECTS[name]());
 */
export const EFFECTS = {
  ao: ambientOcclusion,
  fog,
  dof: depthOfField,
  bloom,
  aces: acesToneMapping,
  agx: agxToneMapping,
  neutral: neutralToneMapping,
  grade,
  fxaa,
} as const;

export type EffectName = keyof typeof EFFECTS;
