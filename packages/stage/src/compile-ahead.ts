import { type BlocksData, type ModelData, PerspectiveCamera } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import { DIRECTIONS, MeshBuilder, packQuads } from '@ashlar/mesh';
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
 * comes to their box, which decides whether the sun has cascades. So this is a box of the build's size.
 */
function standIn({ states, sections }: BlocksData): QuadObject {
  const builder = new MeshBuilder();
  for (const [index, face] of DIRECTIONS.entries()) {
    builder.emitter
      .square(face, 0, 0, 1, 1, 0)
      .renderLayer(LAYERS[index % LAYERS.length])
      .emit();
  }
  const occupied = sections.filter(({ palette }) => palette.some((state) => states[state].key !== 'air'));
  const { min, max } = boundsOfPoints(occupied.flatMap(({ position }) => position)) ?? {
    min: [0, 0, 0],
    max: [0, 0, 0],
  };
  const box = new QuadObject(packQuads(builder.build()));
  box.position.copy(min.map((low) => SECTION_SIDE * low));
  box.scale.copy(max.map((high, axis) => SECTION_SIDE * (high + 1 - min[axis])));
  return box;
}
