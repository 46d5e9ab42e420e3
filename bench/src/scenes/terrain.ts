import { WorldMesher } from '@ashlar/blocks';
import { PerspectiveCamera, QuadObject, Scene } from '@ashlar/renderer';
import { quadChunks } from '../peer/quad-chunks.ts';
import { generateTerrain, TERRAIN_HEIGHT } from '../terrain/generate.ts';
import { orbit, type Shot } from './shot.ts';

/** Hills, caves, trees and lakes, `size` blocks square, seen from above one corner. */
export async function loadTerrain(size: number): Promise<Shot> {
  const mesher = new WorldMesher(generateTerrain(size), { workers: 0 });
  await mesher.done();
  mesher.dispose();

  const scene = new Scene().add(new QuadObject(mesher.quads));
  scene.background = '#a9c9f0';
  scene.sun.castShadow = false;
  const camera = new PerspectiveCamera({ fov: 60, near: 1, far: 2000 });
  camera.position.set(0.9 * size, TERRAIN_HEIGHT + 0.15 * size, 0.9 * size);
  const pose = orbit(camera, [size / 2, 0, size / 2]);
  return { scene, camera, pose, bakedLight: true, createPeer: async () => quadChunks(mesher.quads, scene) };
}
