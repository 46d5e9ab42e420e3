import { loadDragon, readDragon } from './dragon.ts';
import { dragonField } from './dragon-field.ts';
import { loadModel } from './model.ts';
import { loadRegion } from './region.ts';
import { withSunShadow } from './shadowed.ts';
import type { LoadShot } from './shot.ts';
import { loadTerrain } from './terrain.ts';

const loadHelmet: LoadShot = (read, aspect) =>
  loadModel('corpus/gltf/FlightHelmet/FlightHelmet.gltf', read, aspect, true);

/** The scenes that the bench draws. They load in Node too. */
export const SCENES = {
  /** Every triangle. In all other scenes, Ashlar's error is 1 pixel. */
  dragon: async (read, aspect) => ({ ...(await loadDragon(read, aspect, 'plain')), lodError: 0 }),
  /** With a shadow map that is drawn in every frame. three.js draws every triangle, or with `-levels` a `THREE.LOD`. */
  'dragon-moving-sun': async (read, aspect) => withSunShadow(await loadDragon(read, aspect, 'plain'), 2),
  'dragon-moving-sun-levels': async (read, aspect) => withSunShadow(await loadDragon(read, aspect, 'levels'), 2),
  /** With a sun that stands still, so that a shadow map can be kept. */
  'dragon-still-sun': async (read, aspect) => withSunShadow(await loadDragon(read, aspect, 'plain'), 0),
  'dragon-still-sun-levels': async (read, aspect) => withSunShadow(await loadDragon(read, aspect, 'levels'), 0),
  /** 892 million triangles. Each dragon is a `THREE.LOD` for three.js. */
  'dragon-field': async (read) => dragonField(await readDragon(read), 32),
  helmet: loadHelmet,
  'helmet-moving-sun': async (read, aspect) => withSunShadow(await loadHelmet(read, aspect), 2),
  'helmet-still-sun': async (read, aspect) => withSunShadow(await loadHelmet(read, aspect), 0),
  'region-ground': (read, aspect) => loadRegion('ground', read, aspect),
  'region-above': (read, aspect) => loadRegion('above', read, aspect),
  /** About a million quads. */
  terrain: () => loadTerrain(344),
  /** A small terrain, whose triangles are larger on the screen. */
  island: () => loadTerrain(64),
} satisfies Record<string, LoadShot>;

export type SceneName = keyof typeof SCENES;
