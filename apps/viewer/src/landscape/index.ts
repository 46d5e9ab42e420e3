import { BlockRegistry, BlockWorld, WorldMesher, type WorldMesherOptions } from '@ashlar/blocks';
import { QuadObject, type Scene } from '@ashlar/renderer';
import { settle } from './buildings/settlement.ts';
import { gatherClouds } from './clouds.ts';
import { illuminate } from './daylight.ts';
import { hangCreepers } from './plants/creepers.ts';
import { plantTrees } from './plants/trees.ts';
import { sowUndergrowth } from './plants/undergrowth.ts';
import type { Point } from './shapes.ts';
import { growCrystals } from './terrain/crystals.ts';
import { layGround } from './terrain/ground.ts';
import { Terrain } from './terrain/terrain.ts';
import { pourWater } from './terrain/water.ts';

/** In order: plants take only the room that is left. */
const STEPS = [layGround, pourWater, settle, plantTrees, hangCreepers, sowUndergrowth, growCrystals, gatherClouds];

export interface Landscape {
  readonly world: BlockWorld;
  /** Already at work: await `mesher.done()` for the whole island, and dispose of it when edits need not show. */
  readonly mesher: WorldMesher;
  /** Shows the world, section by section as they are meshed. */
  readonly object: QuadObject;
  /** A view of the whole island, for the default camera in a picture of 16:9. */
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
  for (const step of STEPS) step(world, terrain);
  const mesher = new WorldMesher(world, options);
  const object = new QuadObject(mesher.quads);
  object.name = 'Island';
  return { world, mesher, object, eye: [14, 34, 100], target: [0, 0, 0], illuminate };
}
