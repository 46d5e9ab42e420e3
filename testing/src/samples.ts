/** A glTF's lists, by their names. */
type GltfLists = Record<string, object[]>;

const bytesOf = (array: ArrayBufferView): Buffer => Buffer.from(array.buffer);

/** Four positions, their UVs, and two triangles. */
export const SQUARE_BUFFER: Buffer = Buffer.concat([
  bytesOf(Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)),
  bytesOf(Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0)),
  bytesOf(Uint16Array.of(0, 1, 2, 0, 2, 3)),
]);

/** The .gltf of a textured unit square that faces +z, after `change` has had its JSON. */
export function squareGltf(change: (json: GltfLists) => void = () => {}): string {
  const json: GltfLists = {
    nodes: [{ name: '<b>sail</b>', mesh: 0 }],
    scenes: [{ nodes: [0] }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, indices: 2, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 } }],
    textures: [{ source: 0 }],
    images: [{ uri: 'My%20Paint.PNG' }],
    accessors: [
      { bufferView: 0, type: 'VEC3', componentType: 5126, count: 4 },
      { bufferView: 0, byteOffset: 48, type: 'VEC2', componentType: 5126, count: 4 },
      { bufferView: 0, byteOffset: 80, type: 'SCALAR', componentType: 5123, count: 6 },
    ],
    bufferViews: [{ buffer: 0, byteLength: SQUARE_BUFFER.length }],
    buffers: [{ uri: 'square.bin', byteLength: SQUARE_BUFFER.length }],
  };
  change(json);
  return JSON.stringify({ asset: { version: '2.0' }, ...json });
}

const SLIDE_BUFFER = bytesOf(Float32Array.of(0, 2, ...[0, 0, 0, 1, 0, 0], ...[0, 0, 0, 0, 1, 0]));

/** The square with two clips of two seconds. One moves it a unit to the right, and the other a unit up. */
export const SLIDING_GLTF: string = squareGltf((json) => {
  json.buffers.push({ uri: `data:;base64,${SLIDE_BUFFER.toString('base64')}`, byteLength: SLIDE_BUFFER.length });
  json.bufferViews.push({ buffer: 1, byteLength: SLIDE_BUFFER.length });
  const keys = (type: string, byteOffset: number): number =>
    json.accessors.push({ bufferView: 1, byteOffset, type, componentType: 5126, count: 2 }) - 1;
  json.animations = ['<i>Slide</i>', undefined].map((name, clip) => ({
    name,
    samplers: [{ input: keys('SCALAR', 0), output: keys('VEC3', 8 + 24 * clip) }],
    channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
  }));
  Object.assign(json.nodes[0], { translation: [-0.25, 0, 0] });
});

const ints = (...values: number[]): Buffer => bytesOf(Int32Array.from(values));
const sized = (id: string, content: Buffer): Buffer =>
  Buffer.concat([Buffer.from(id), ints(content.length, 0), content]);
const oldMaterial = (color: number, type: number, weight: number): Buffer =>
  sized('MATT', Buffer.concat([ints(color, type), bytesOf(Float32Array.of(weight)), ints(0)]));
const [GLASS, LAMP] = [2, 3];
const chunks = Buffer.concat([
  sized('SIZE', ints(2, 1, 2)),
  sized('XYZI', Buffer.concat([ints(3), Buffer.of(0, 0, 0, 1, 0, 0, 1, 2, 1, 0, 0, 3)])),
  sized('RGBA', Buffer.concat([Buffer.from('ff0000ff0000ffff00c000ff', 'hex')], 1024)),
  oldMaterial(2, GLASS, 0.5),
  oldMaterial(3, LAMP, 1),
]);

/** Three voxels: a red one, blue glass above it, and a green lamp to its right. */
export const STEPS_VOX: Buffer = Buffer.concat([
  Buffer.from('VOX '),
  ints(150),
  Buffer.from('MAIN'),
  ints(0, chunks.length),
  chunks,
]);
