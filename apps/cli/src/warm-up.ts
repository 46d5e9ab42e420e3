import { type ModelData, PerspectiveCamera } from '@ashlar/core';
import { MeshBuilder, packQuads } from '@ashlar/mesh';
import { QuadObject, type Renderer, Scene } from '@ashlar/renderer';
import { frameObject } from '@ashlar/stage';

/** A smaller build is ready before the shaders are, and may not need them all. */
const LEAST_SECTIONS = 256;

/** Has the shaders that a large build of the game's blocks needs compiled while it is being meshed. */
export async function warmUp(renderer: Renderer, { blocks }: ModelData, shadows: boolean): Promise<void> {
  if (!blocks || blocks.sections.length < LEAST_SECTIONS || blocks.states.some(({ cube }) => cube)) return;
  const builder = new MeshBuilder();
  for (const layer of ['solid', 'cutout', 'translucent'] as const) {
    builder.emitter.square('up', 0, 0, 1, 1, 0).renderLayer(layer).emit();
  }
  const [scene, camera] = [new Scene().add(new QuadObject(packQuads(builder.build()))), new PerspectiveCamera()];
  scene.sun.castShadow = shadows;
  frameObject(camera, scene, renderer.width / renderer.height);
  await renderer.compile(scene, camera);
}
