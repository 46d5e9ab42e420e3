// A user's page that needs every worker and every piece of WebAssembly. square.glb is a square compressed with Draco,
// whose maps are a JPEG, a WebP and a PNG, and which lacks the tangents for its normal map.
import { BlockRegistry, BlockWorld, cubeModel, WorldMesher } from '@ashlar/blocks';
import { readModel } from '@ashlar/formats';
import { bloom } from '@ashlar/post';
import { createRenderer, sphereGeometry } from '@ashlar/renderer';

async function readSquare() {
  const bytes = new Uint8Array(await (await fetch(new URL('./square.glb', import.meta.url))).arrayBuffer());
  const [{ geometry, material }] = (await readModel({ name: 'square.glb', bytes })).nodes[0].parts;
  const maps = [material.baseColorMap, material.occlusionMap, material.normalMap];
  return { hasTangents: Boolean(geometry.tangents), widths: maps.map(({ image }) => image.width) };
}

async function meshBlock() {
  const blocks = new BlockRegistry();
  blocks.register('stone', { model: cubeModel() });
  const world = new BlockWorld(blocks);
  // Enough sections that the mesher starts its workers.
  for (let section = 0; section < 64; section++) world.setBlock(16 * section, 0, 0, 'stone');
  const mesher = new WorldMesher(world, { workers: 1 });
  await mesher.done();
  return mesher.quads.quadCount;
}

/** With no scene, it waits for the renderer's second chunk and compiles little. */
async function blitDot() {
  const { frameBuffer } = await createRenderer({ canvas: new OffscreenCanvas(1, 1) });
  frameBuffer.addPostProcessor(bloom());
  frameBuffer.blit({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) });
  frameBuffer.display();
  return [...(await frameBuffer.getPixels()).data];
}

globalThis.results = Promise.all([
  readSquare(),
  meshBlock(),
  sphereGeometry({ segments: 64 }).buildHierarchy(),
  blitDot(),
]);
