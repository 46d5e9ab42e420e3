import { VERTEX_COLOR, VERTEX_NORMAL, VERTEX_TANGENT, VERTEX_UV, VERTEX_UV1 } from '@ashlar/wgsl';
import { packDirection, packUnormPair } from './packing.ts';

/** How one attribute of a vertex is stored. */
export interface Attribute {
  readonly name: 'normals' | 'tangents' | 'uvs' | 'uvs1' | 'colors';
  readonly bit: number;
  readonly words: number;
  encode(values: Float32Array, vertex: number, word: number): number;
}

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

function encodeUv(values: Float32Array, vertex: number, word: number): number {
  float[0] = values[2 * vertex + word];
  return floatBits[0];
}

/** In the order of wgsl/shared/mesh-source.wgsl. */
export const ATTRIBUTES: readonly Attribute[] = [
  {
    name: 'normals',
    bit: VERTEX_NORMAL,
    words: 1,
    encode: (values, vertex) => packDirection(values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]),
  },
  {
    name: 'tangents',
    bit: VERTEX_TANGENT,
    words: 1,
    encode: (values, vertex) =>
      (packDirection(values[4 * vertex], values[4 * vertex + 1], values[4 * vertex + 2]) & ~1) |
      Number(values[4 * vertex + 3] < 0),
  },
  { name: 'uvs', bit: VERTEX_UV, words: 2, encode: encodeUv },
  { name: 'uvs1', bit: VERTEX_UV1, words: 2, encode: encodeUv },
  {
    name: 'colors',
    bit: VERTEX_COLOR,
    words: 2,
    encode: (values, vertex, word) => packUnormPair(values[4 * vertex + 2 * word], values[4 * vertex + 2 * word + 1]),
  },
];
