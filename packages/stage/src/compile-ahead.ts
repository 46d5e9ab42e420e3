import { type BlocksData, type ModelData, Object3D, PerspectiveCamera } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import { MeshBuilder, packQuads } from '@ashlar/mesh';
import { createRenderer, QuadObject, type Renderer, Scene } from '@ashlar/renderer';
import { type FrameObjectOptions, frameObject } from './frame-object.ts';
import { isOfTheGame } from './model-data.ts';

/** How the build is to be seen. */
interface CompileAheadOptions extends FrameObjectOptions {
  readonly fov?: number;
  /** Whether the sun casts them. */
  readonly shadows: boolean;
  /** The renderer shows a scene meanwhile, which it must keep. Another on its device then compiles, though with no effects. */
  readonly isInUse?: boolean;
}

/** A smaller build is ready before the shaders are, and may not need them all. */
const LEAST_SECTIONS = 256;
const SECTION_SIDE = 16;
const LAYERS = ['solid', 'cutout', 'translucent'] as const;

/**
 * Compiles the shaders that a large build of the game's blocks needs. Call it beside `createModel`, so that this is done
 * by the time that the build is meshed. It never rejects: what fails here fails in the first frame, which reports it.
 */
export async function compileAhead(renderer: Renderer, data: ModelData, options: CompileAheadOptions): Promise<void> {
  const { blocks } = data;
  if (!blocks || !isOfTheGame(blocks) || blocks.sections.length < LEAST_SECTIONS) return;
  let twin: Renderer | undefined;
  try {
    if (options.isInUse) twin = await createTwin(renderer);
    const [scene, camera] = [new Scene().add(standIn(blocks)), new PerspectiveCamera({ fov: options.fov })];
    scene.sun.castShadow = options.shadows;
    frameObject(camera, scene, renderer.width / renderer.height, options);
    await (twin ?? renderer).compile(scene, camera);
  } catch {
    // The build is drawn all the same, only later.
  } finally {
    twin?.dispose();
  }
}

/** Renderers on one device share their shaders. */
function createTwin(renderer: Renderer): Promise<Renderer> {
  const { device, width, height, rasterizer, view, toneMapping, occlusionCulling } = renderer;
  const { samplingMode } = renderer.frameBuffer;
  return createRenderer({ device, width, height, rasterizer, view, toneMapping, occlusionCulling, samplingMode });
}

/**
 * Which shaders draw quads depends on their layers, of which a large build has all three, and on how near the camera
 * comes to their box, which decides whether the sun has cascades. So these are quads at each corner of the build's box.
 */
function standIn({ states, sections }: BlocksData): Object3D {
  const occupied = sections.filter(({ palette }) => palette.some((state) => states[state].key !== 'air'));
  const bounds = boundsOfPoints(occupied.flatMap(({ position }) => position));
  const corners = new Object3D();
  if (!bounds) return corners;
  const builder = new MeshBuilder();
  for (const layer of LAYERS) builder.emitter.square('up', 0, 0, 1, 1, 0).renderLayer(layer).emit();
  const quads = packQuads(builder.build());
  for (let corner = 0; corner < 8; corner++) {
    const object = new QuadObject(quads);
    const end = (axis: number): number => (corner & (1 << axis) ? bounds.max[axis] + 1 : bounds.min[axis]);
    object.position.copy([0, 1, 2].map((axis) => SECTION_SIDE * end(axis)));
    corners.add(object);
  }
  return corners;
}
