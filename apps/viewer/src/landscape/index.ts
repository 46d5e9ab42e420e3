import { BlockRegistry, BlockWorld, WorldMesher, type WorldMesherOptions } from '@ashlar/blocks';
import { QuadObject, type Scene } from '@ashlar/renderer';
import { illuminate } from './daylight.ts';
import { plantTrees } from './plants/trees.ts';
import type { Point } from './shapes.ts';
import { layGround } from './terrain/ground.ts';
import { Terrain } from './terrain/terrain.ts';
import { pourWater } from './terrain/water.ts';

export interface Landscape {
  readonly world: BlockWorld;
  /** Already at work: await `mesher.done()` for the whole island, and dispose of it when edits need not show. */
  readonly mesher: WorldMesher;
  /** Shows the world, section by section as they are meshed. */
  readonly object: QuadObject;
  /** A view of the whole island, for the default camera in a wide picture. */
  readonly eye: Point;
  readonly target: Point;
  /** Sets the scene's background, sun, sky and block light. */
  illuminate(scene: Scene): void;
}

/**
 * A floating island at evening, the same on every run. Its water moves with the scene's tick counter.
 *
 * @example
 * const landscape = createLandscape();
 * landscape.illuminate(scene);
 * scene.add(landscape.object);
 * await landscape.mesher.done();
 */
export function createLandscape(options?: WorldMesherOptions): Landscape {
  const world = new BlockWorld(new BlockRegistry());
  const terrain = new Terrain();
  for (const step of [layGround, pourWater, plantTrees]) step(world, terrain);
  const mesher = new WorldMesher(world, options);
  const object = new QuadObject(mesher.quads);
  object.name = 'Island';
  return { world, mesher, object, eye: [30, 44, 108], target: [0, 2, 0], illuminate };
}
