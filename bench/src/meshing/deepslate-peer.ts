import type { BlockWorld } from '@ashlar/blocks';
import { DIRECTIONS } from '@ashlar/mesh';
import { BlockDefinition, BlockModel, BlockState, ChunkBuilder, type Resources, Structure } from 'deepslate';
import { TERRAIN_HEIGHT } from '../terrain/generate.ts';

/** The builder only uploads through its context. Here that costs it nothing, as Ashlar's upload is not timed either. */
const NO_UPLOAD = {
  createBuffer: () => ({}),
  deleteBuffer: () => {},
  bindBuffer: () => {},
  bufferData: () => {},
} as unknown as WebGLRenderingContext;

/**
 * Prepares the same terrain for deepslate, and returns a function that meshes it and counts the quads. Air is left out
 * of its structure, every block is flagged so that it culls what Ashlar culls, and each lookup returns a ready object.
 */
export function prepareDeepslate(world: BlockWorld, size: number): () => number {
  const palette = world.registry.states.map(({ name }) => new BlockState(name, name === 'water' ? { level: '0' } : {}));
  const blocks: { pos: [number, number, number]; state: number }[] = [];
  for (let x = 0; x < size; x++) {
    for (let y = 0; y < TERRAIN_HEIGHT; y++) {
      for (let z = 0; z < size; z++) {
        const state = world.getBlock(x, y, z);
        if (state !== world.registry.air) blocks.push({ pos: [x, y, z], state: state.id });
      }
    }
  }
  const structure = new Structure([size, TERRAIN_HEIGHT, size], palette, blocks);
  const resources = cubeResources();
  return () =>
    new ChunkBuilder(NO_UPLOAD, structure, resources).getMeshes().reduce((sum, mesh) => sum + mesh.quads.length, 0);
}

function cubeResources(): Resources {
  const faces = Object.fromEntries(DIRECTIONS.map((face) => [face, { texture: '#all', cullface: face }]));
  const model = BlockModel.fromJson({
    textures: { all: 'block/cube' },
    elements: [{ from: [0, 0, 0], to: [16, 16, 16], faces }],
  });
  const definition = BlockDefinition.fromJson({ variants: { '': { model: 'block/cube' } } });
  const [opaque, leaves, water] = [{ opaque: true }, {}, { semi_transparent: true, self_culling: true }];
  const uv: [number, number, number, number] = [0, 0, 1, 1];
  return {
    // It has water built in.
    getBlockDefinition: ({ path }) => (path === 'water' ? null : definition),
    getBlockModel: () => model,
    getBlockFlags: ({ path }) => (path === 'water' ? water : path === 'leaves' ? leaves : opaque),
    getBlockProperties: () => null,
    getDefaultBlockProperties: () => null,
    getTextureUV: () => uv,
    getTextureAtlas: () => {
      throw new Error('Meshing does not read the atlas.');
    },
  };
}
