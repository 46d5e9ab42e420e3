import { loadDragon } from './dragon.ts';
import { loadModel } from './model.ts';
import { withSunShadow } from './shadowed.ts';
import type { LoadShot } from './shot.ts';
import { loadTerrain } from './terrain.ts';

/**
 * The scenes that the bench draws. They load in Node too.
 *
 * @example
 * const { scene, camera, pose } = await SCENES.dragon(readAsset, 1280 / 720);
 * pose(0);
 * renderer.render(scene, camera);
 */
export const SCENES = {
  dragon: loadDragon,
  /** With a shadow map that is drawn in every frame. */
  'dragon-moving-sun': async (read, aspect) => withSunShadow(await loadDragon(read, aspect), 2),
  /** With a shadow map that is drawn once. */
  'dragon-still-sun': async (read, aspect) => withSunShadow(await loadDragon(read, aspect), 0),
  helmet: (read, aspect) => loadModel('corpus/gltf/FlightHelmet/FlightHelmet.gltf', read, aspect),
  /** About a million quads. */
  terrain: () => loadTerrain(344),
  /** A small terrain, whose triangles are larger on the screen. */
  island: () => loadTerrain(64),
} satisfies Record<string, LoadShot>;

export type SceneName = keyof typeof SCENES;
