import type { AnimationData, TrackData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { checkLimit } from '../limits.ts';
import { grouped, quote } from '../wording.ts';
import { morphTargetCount } from './deformations.ts';
import { allFinite } from './floats.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Animation } from './schema/animation.ts';
import type { Gltf } from './schema/parse-gltf.ts';

const PROPERTIES: ReadonlyMap<string, TrackData['property']> = new Map([
  ['translation', 'position'],
  ['rotation', 'quaternion'],
  ['scale', 'scale'],
  ['weights', 'morphWeights'],
]);
const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

/** A model is worth seeing without them, so a faulty channel or animation is left out, with one warning for all. */
export function readAnimations(
  { animations, accessors, nodes, meshes }: Gltf,
  { drawn, bare }: Hierarchy,
  floatsAt: (accessor: number) => Float32Array,
  warnings: Set<string>,
): AnimationData[] {
  const sound = animations.filter((animation) => typeof animation !== 'string');
  checkLimit(
    'channels',
    sound.reduce((sum, { channels }) => sum + channels.length, 0),
  );
  const faults = animations.filter((animation) => typeof animation === 'string');
  const isFiniteAt = memoize((accessor: number) => allFinite(floatsAt(accessor)));
  const neverFallsAt = memoize((accessor: number) =>
    floatsAt(accessor).every((time, key, times) => key === 0 || time >= times[key - 1]),
  );
  const targetsOf = memoize((mesh?: number) => (mesh === undefined ? 0 : morphTargetCount(meshes[mesh])));

  /** What is wrong with a sampler whose values should have `size` numbers each. */
  const faultOf = ({ input, output, interpolation }: Animation['samplers'][number], size: number): string => {
    const { type, count } = accessors[input];
    const [wanted, given] = [count * size * (interpolation === 'CUBICSPLINE' ? 3 : 1), floatsAt(output).length];
    if (type !== 'SCALAR' || count === 0) return `has ${grouped(count)} times of type ${type}`;
    if (given !== wanted)
      return `has ${grouped(given)} numbers for ${grouped(count)} keys; expected ${grouped(wanted)}`;
    if (!isFiniteAt(input) || !isFiniteAt(output)) return 'has a key that is NaN or infinite';
    return neverFallsAt(input) ? '' : 'has times that run backwards';
  };

  const readAnimation = ({ name = '', samplers, channels }: Animation, index: number): AnimationData => {
    const tracks: TrackData[] = [];
    let duration = 0;
    for (const [channel, { sampler: samplerIndex, target }] of channels.entries()) {
      const { node, path } = target;
      const property = PROPERTIES.get(path);
      // Extensions animate other things, and have their own warning.
      if (node === undefined || path === 'pointer') continue;
      const size = property === 'morphWeights' ? targetsOf(nodes[node].mesh) : property === 'quaternion' ? 4 : 3;
      if (size === 0) continue;
      const sampler = samplers.at(samplerIndex);
      const fault = sampler ? faultOf(sampler, size) : `uses sampler ${samplerIndex}, which does not exist`;
      if (!property || !sampler || fault) {
        faults.push(`animations[${index}].channels[${channel}] ${property ? fault : `has the path ${quote(path)}`}`);
        continue;
      }
      const [times, values] = [floatsAt(sampler.input), floatsAt(sampler.output)];
      duration = Math.max(duration, times[times.length - 1]);
      if (!drawn.has(node) && !bare.has(node)) continue;
      tracks.push({ node, property, interpolation: INTERPOLATIONS[sampler.interpolation], times, values });
    }
    return { name, duration, tracks };
  };

  // An unreadable one stays, empty, so that the others keep their numbers.
  const read = animations.map((animation, index) =>
    typeof animation === 'string' ? { name: '', duration: 0, tracks: [] } : readAnimation(animation, index),
  );
  const others = faults.length > 1 ? `, and there are ${grouped(faults.length - 1)} more faults` : '';
  if (faults.length > 0) warnings.add(`Some animation is not played: ${faults[0]}${others}.`);
  return read;
}
