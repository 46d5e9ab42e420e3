import { linearColor } from '@ashlar/core';
import { mat4d, vec3d } from '@ashlar/core/internal';
import { FACES_BACK, FACES_BOTH, FACES_FRONT, type ProjectionLayout, type StructValues } from '@ashlar/wgsl';
import { isOrthographic, nearOf, type Pose, poseOf } from '../frame/viewpoint.ts';
import { checkShadowHelper, type HelperSettings, type ShadowBlitOptions } from './helper-options.ts';
import type { MapPlace } from './map-buffer.ts';
import type { ShadowHelper } from './shadow-helper.ts';

/** A helper as it was when a frame was asked for. */
export interface ProjectorShot {
  readonly helper: ShadowHelper;
  readonly settings: HelperSettings;
  readonly pose: Pose;
  readonly faces: number;
  readonly updates: number;
  readonly inset: Required<ShadowBlitOptions> | undefined;
}

const FACES = { inverted: FACES_BACK, normal: FACES_FRONT, none: FACES_BOTH };

/** A blit waits for a drawing that `isOnScreen`. */
export function projectorShotOf(helper: ShadowHelper, isOnScreen: boolean): ProjectorShot {
  checkShadowHelper(helper);
  const pose = poseOf(helper.lightSource, 1);
  const { projection } = pose;
  if (!isOrthographic(pose) && !helper.autoAdjustFov) {
    const zoom = Math.max(nearOf(pose), 1);
    projection[0] *= zoom;
    projection[5] *= zoom;
  }
  const { updates } = helper.link;
  const inset = isOnScreen ? helper.link.inset : undefined;
  if (inset) helper.link.inset = undefined;
  return { helper, settings: { ...helper }, pose, faces: FACES[helper.cullingMode], updates, inset };
}

/** One entry of the uniform `projections`. `pose` is the one that the map was drawn from. */
export function projectionValues(
  { settings }: ProjectorShot,
  pose: Pose,
  eye: Float64Array,
  map: MapPlace & { readonly bit: number },
): StructValues<typeof ProjectionLayout> {
  const { world, projection } = pose;
  const half = map.size / 2;
  const relative = world.slice();
  relative.set(vec3d.subtract(world.slice(12, 15), eye), 12);
  const toTexels = Float64Array.of(half, 0, 0, 0, 0, -half, 0, 0, 0, 0, 1, 0, half, half, 0, 1);
  return {
    ...map,
    mapFromRelative: mat4d.multiply(mat4d.multiply(toTexels, projection), mat4d.inverse(relative)),
    light: isOrthographic(pose) ? relative.slice(8, 12) : relative.slice(12, 16),
    ambient: linearColor(settings.ambientLight),
    filterSize: settings.mode.startsWith('pcf') ? settings.filterSize : 0,
    texel: 1 / (half * projection[0]),
    bias: settings.bias,
    border: settings.border,
    fade: settings.mode.endsWith('edge-smoothing') ? settings.edgeSize * map.size : 0,
    keepsLights: Number(settings.lightMode === 'enabled'),
    keepsEmissive: Number(settings.additionalColorMode === 'enabled'),
  };
}
