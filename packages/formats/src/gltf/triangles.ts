import { Primitive } from '@gltf-transform/core';
import { grouped } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { sequence } from './vertices.ts';

const { TRIANGLES, TRIANGLE_STRIP } = Primitive.Mode;

/** A list, strip or fan as a list. `undefined` where every three vertices already make a triangle. */
export function triangleIndices(primitive: Primitive, vertexCount: number, subject: string): Uint32Array | undefined {
  const stored = primitive.getIndices()?.getArray();
  const mode = primitive.getMode();
  if (!stored && mode === TRIANGLES && vertexCount % 3 === 0) return undefined;
  const order = stored instanceof Uint32Array ? stored : stored ? new Uint32Array(stored) : sequence(vertexCount);
  for (let i = 0; i < order.length; i++) {
    if (order[i] >= vertexCount) {
      throw badFile(`${subject} has the index ${grouped(order[i])}, past its ${grouped(vertexCount)} vertices`);
    }
  }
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
