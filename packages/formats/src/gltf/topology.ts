import { Primitive } from '@gltf-transform/core';
import { badGltf } from '../errors.ts';
import { grouped } from '../wording.ts';
import { vertexCountOf } from './vertex-source.ts';
import { sequence } from './vertices.ts';

const { LINES, LINE_LOOP, TRIANGLES, TRIANGLE_STRIP } = Primitive.Mode;

/** A primitive's indices, checked, or else all its vertices in order. */
export function vertexOrder(primitive: Primitive, subject: string): Uint32Array {
  const [stored, vertexCount] = [primitive.getIndices()?.getArray(), vertexCountOf(primitive)];
  const order = stored instanceof Uint32Array ? stored : stored ? new Uint32Array(stored) : sequence(vertexCount);
  for (let i = 0; i < order.length; i++) {
    if (order[i] >= vertexCount) {
      throw badGltf(`${subject} has the index ${grouped(order[i])}, past its ${grouped(vertexCount)} vertices`);
    }
  }
  return order;
}

/** Lines, a strip or a loop as pairs. */
export function segmentIndices(primitive: Primitive, subject: string): Uint32Array {
  const [order, mode] = [vertexOrder(primitive, subject), primitive.getMode()];
  if (mode === LINES) return order.length % 2 === 0 ? order : order.slice(0, -1);
  const segments = mode === LINE_LOOP && order.length > 2 ? order.length : Math.max(order.length - 1, 0);
  return new Uint32Array(2 * segments).map((_, end) => order[Math.ceil(end / 2) % order.length]);
}

/** A list, strip or fan as a list. `undefined` where every three vertices already make a triangle. */
export function triangleIndices(primitive: Primitive, subject: string): Uint32Array | undefined {
  const mode = primitive.getMode();
  if (!primitive.getIndices() && mode === TRIANGLES && vertexCountOf(primitive) % 3 === 0) return undefined;
  const order = vertexOrder(primitive, subject);
  if (mode === TRIANGLES) return order.length % 3 === 0 ? order : order.slice(0, -(order.length % 3));

  const indices = new Uint32Array(3 * Math.max(order.length - 2, 0));
  let length = 0;
  for (let i = 0; i + 2 < order.length; i++) {
    // Every other triangle of a strip is turned over, so that all wind alike.
    const a = mode === TRIANGLE_STRIP ? order[i] : order[0];
    const turned = mode === TRIANGLE_STRIP ? i % 2 : 0;
    const b = order[i + 1 + turned];
    const c = order[i + 2 - turned];
    // Repeated vertices only join one strip to the next.
    if (a === b || b === c || c === a) continue;
    indices[length++] = a;
    indices[length++] = b;
    indices[length++] = c;
  }
  return indices.slice(0, length);
}
