import type { BlockWorld } from '@ashlar/blocks';
import { readModel } from '@ashlar/formats';
import { PerspectiveCamera, Scene } from '@ashlar/renderer';
import { createModel } from '@ashlar/stage';
import { quadChunks } from '../peer/quad-chunks.ts';
import { orbit, type ReadAsset, type Shot } from './shot.ts';

const REGION = 'corpus/regions/1.19.4/r.0.0.mca';
/** The x and z of a spot with no tree close by. */
const HILLSIDE = [30, 216];
/** In blocks, as in the game. */
const EYE_HEIGHT = 1.62;
/** Levels are chosen as for a picture this high. */
const ROWS = 720;

/**
 * Six million blocks that the game generated, in the built-in looks. From the ground, the camera stands on a
 * hillside, looks across the wood and the water, and turns on the spot; from above, it orbits with the whole surface in view.
 */
export async function loadRegion(from: 'ground' | 'above', read: ReadAsset, aspect: number): Promise<Shot> {
  const model = await createModel(await readModel({ name: REGION, bytes: await read(REGION) }), { stream: true });
  const { mesher } = model;
  const bounds = mesher?.world.getBounds();
  if (!mesher || !bounds) throw new Error(`${REGION} has no blocks.`);
  const [width, top, depth] = bounds.max;

  const scene = new Scene().add(model);
  scene.background = '#a9c9f0';
  scene.sun.castShadow = false;
  const camera = new PerspectiveCamera({ fov: 60, near: from === 'ground' ? 0.1 : 1, far: 2000 });
  const middle = [width / 2, surfaceAt(mesher.world, width / 2, depth / 2, top), depth / 2] as const;
  let move: Shot['pose'];
  if (from === 'above') {
    camera.position.set(0.9 * width, top + 0.4 * width, 0.9 * depth);
    move = orbit(camera, middle);
  } else {
    const [x, z] = HILLSIDE;
    camera.position.set(x + 0.5, surfaceAt(mesher.world, x, z, top) + EYE_HEIGHT, z + 0.5);
    move = (frame) => {
      const heading = ((145 + frame) * Math.PI) / 180;
      camera.lookAt([x + 100 * Math.sin(heading), camera.position.y - 15, z + 100 * Math.cos(heading)]);
    };
  }
  const pose = (frame: number): void => {
    move(frame);
    model.setViews({ camera, width: ROWS * aspect, height: ROWS });
  };
  pose(0);
  await mesher.done();
  // The peer gets the very quads that Ashlar has, so it too is spared the caves that are out of sight.
  return { scene, camera, pose, bakedLight: true, createPeer: async () => quadChunks(mesher.quads, scene) };
}

/** The height of the top of a column's highest block. */
function surfaceAt(world: BlockWorld, x: number, z: number, top: number): number {
  let y = top;
  while (y > 0 && world.getBlock(Math.floor(x), y - 1, Math.floor(z)) === world.registry.air) y--;
  return y;
}
