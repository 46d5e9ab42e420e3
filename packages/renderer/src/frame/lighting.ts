import { AshlarError, type Color, linearColor } from '@ashlar/core';
import { LightingLayout, structWords } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { DrawCommand } from '../frame-buffer/commands.ts';
import type { SceneState } from '../resident/scene-set.ts';
import type { Scene } from '../scene/scene.ts';
import type { ShadowHelper } from '../shadow/shadow-helper.ts';
import { checkFilterSize, checkMapSize } from '../shadow/shadow-settings.ts';
import type { ShadowShot } from '../shadow/shadows.ts';

/** How long glint takes to drift by one band. */
const GLINT_TICKS = 40;

/** The Lighting uniform. */
export function lightingWords({ scene, lists, census }: SceneState): Uint32Array<ArrayBuffer> {
  const { sun, sky, blockLight, tickCounter } = scene;
  return structWords(LightingLayout, {
    toSun: sunDirection(scene),
    sun: scaled('sun', sun.color, sun.intensity),
    sky: scaled('sky', sky.color, sky.intensity),
    ground: scaled('sky', sky.groundColor, sky.intensity),
    blockLight: scaled('blockLight', blockLight.color, blockLight.intensity),
    glintPhase: ((tickCounter.ticks + tickCounter.getTickProgress()) / GLINT_TICKS) % 1,
    lights: lists.lights,
    lightCount: census.lightCount,
  });
}

export function shadowShotOf({ scene, settings, area }: DrawCommand, helpers: readonly ShadowHelper[]): ShadowShot {
  if (settings.view !== 'color' || area?.target.isDepthMap) return { sun: undefined, projectors: [], lodError: 0 };
  const { sun } = scene;
  checkMapSize('sun.shadow.mapSize', sun.shadow.mapSize);
  checkFilterSize('sun.shadow.filterSize', sun.shadow.filterSize);
  return {
    sun: sun.castShadow && sun.intensity > 0 ? { direction: sunDirection(scene), ...sun.shadow } : undefined,
    projectors: helpers.map((helper) => features().projectorShotOf(helper, !area)),
    lodError: settings.lodError,
  };
}

function sunDirection({ sun }: Scene): number[] {
  const direction = sun.direction.toArray();
  const length = Math.hypot(...direction);
  if (length > 0 && Number.isFinite(length)) return direction.map((component) => component / length);
  throw new AshlarError(
    'bad-light',
    `The sun cannot be in the direction ${direction}. To put it out, set its intensity to 0.`,
  );
}

function scaled(name: string, color: Color, intensity: number): number[] {
  if (intensity >= 0 && Number.isFinite(intensity)) return linearColor(color).map((channel) => channel * intensity);
  throw new AshlarError('bad-light', `scene.${name}.intensity must be a number from 0, not ${intensity}.`);
}
