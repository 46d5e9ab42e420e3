import { BlockRegistry } from '@ashlar/blocks';
import { GameBlocks, readPack } from '@ashlar/formats';
import { QuadMesh } from '@ashlar/mesh';
import { encode } from 'fast-png';

export const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content));

/** `texel(x, y)` gives RGBA. */
export function png(texel, width = 16, height = width) {
  const colorAt = typeof texel === 'function' ? texel : () => texel;
  const data = Uint8Array.from({ length: 4 * width * height }, (_, at) => {
    return colorAt((at >> 2) % width, Math.floor((at >> 2) / width))[at & 3];
  });
  return encode({ width, height, data });
}

/** Paths are under `assets/minecraft/`, or under `assets/mod/` after `mod:`, or from the root after `/`. */
export function packFiles(files) {
  const placed = (path) =>
    path[0] === '/' ? path.slice(1) : `assets/${path.includes(':') ? path.replace(':', '/') : `minecraft/${path}`}`;
  return Object.entries(files).map(([path, content]) => [placed(path), bytesOf(content)]);
}

export const packOf = (files, name = 'pack') => readPack({ name, files: packFiles(files) });

const rounded = (value) => Math.round(value * 1000) / 1000 + 0;

/** Each quad as plain data. A corner is x, y, z, u, v, in sixteenths. */
export function describeQuads(mesh, atlas) {
  return Array.from(mesh, (quad) => {
    const sprite = atlas.find(quad);
    const { minU, maxU, minV, maxV } = sprite;
    const corner = (vertex) => [
      ...quad.copyPos(vertex),
      (quad.u(vertex) - minU) / (maxU - minU),
      (quad.v(vertex) - minV) / (maxV - minV),
    ];
    return {
      corners: [0, 1, 2, 3].map((vertex) => corner(vertex).map((value) => rounded(16 * value))),
      sprite,
      texture: sprite.name.replace(/^\w+:block\//, ''),
      face: quad.lightFace(),
      cull: quad.cullFace(),
      layer: quad.renderLayer(),
      tint: quad.tintIndex(),
      shade: quad.diffuseShade(),
      occlusion: quad.ambientOcclusion(),
      lightmap: quad.lightmap(0),
    };
  });
}

/** `look(key)` gives the definition that the registry got, with its quads. */
export async function dress(layers = [], options = {}) {
  const packs = await Promise.all([layers].flat().map((files) => (files.layers ? files : packOf(files))));
  const definitions = new Map();
  const registry = new (class extends BlockRegistry {
    register(key, definition) {
      definitions.set(key, definition);
      return super.register(key, definition);
    }
  })();
  const blocks = new GameBlocks(registry, { packs, ...options });
  const quadsOf = (mesh) => (mesh instanceof QuadMesh ? describeQuads(mesh, registry.atlas) : []);
  const look = async (key) => {
    await blocks.register([key]);
    const definition = definitions.get(key);
    const quads = quadsOf(definition.model);
    return { ...definition, quads, textures: [...new Set(quads.map(({ texture }) => texture))].sort() };
  };
  return { blocks, registry, look, quadsOf };
}
