import { AO_DISTANCES, AO_EFFECT, AO_SAMPLE, AO_SMOOTH, AoParametersLayout } from '@ashlar/wgsl';
import type { Effect } from '../effect.ts';
import { builtIn } from './built-in.ts';

export interface AmbientOcclusionOptions {
  /** How far a surface is shaded by others, in world units. `'auto'` is a twentieth of the picture's height. */
  readonly radius?: number | 'auto';
  /** How dark it gets: 0 is not at all. */
  readonly intensity?: number;
}

export const AMBIENT_OCCLUSION_DEFAULTS: Required<AmbientOcclusionOptions> = { radius: 'auto', intensity: 1 };

/**
 * Darkens creases and corners, which it finds in the depth.
 *
 * @example
 * chain.addPostProcessor(ambientOcclusion({ radius: 1.5 }));
 */
export function ambientOcclusion(options?: AmbientOcclusionOptions): Effect<AmbientOcclusionOptions> {
  return builtIn(
    {
      name: 'ao',
      stage: 'hdr',
      library: AO_EFFECT,
      layout: AoParametersLayout,
      defaults: AMBIENT_OCCLUSION_DEFAULTS,
      parameters: (read) => ({ radius: read.numberOrAuto('radius'), intensity: read.number('intensity', 0) }),
      prepare(pass, { depthGrid }) {
        const bytes = depthGrid[0] * depthGrid[1] * 4;
        const [distances, noisy, cells] = ['distances', 'samples', 'cells'].map((name) =>
          pass.buffer(`ao ${name}`, bytes),
        );
        pass.run(AO_DISTANCES, depthGrid, { distances });
        pass.run(AO_SAMPLE, depthGrid, { distances, noisy });
        pass.run(AO_SMOOTH, depthGrid, { noisy, cells });
        return { cells };
      },
    },
    options,
  );
}
