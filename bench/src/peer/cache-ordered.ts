import type { GeometryData } from '@ashlar/core';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import * as three from 'three';

/** Positions and normals in the order that gltfpack would give them, since three.js draws triangles as they come. */
export async function cacheOrdered({ positions, normals, indices }: GeometryData): Promise<three.BufferGeometry> {
  await MeshoptEncoder.ready;
  const ordered = new Uint32Array(indices ?? []);
  const [places, count] = MeshoptEncoder.reorderMesh(ordered, true, false);
  const attributeOf = (from: Float32Array): three.BufferAttribute => {
    const to = new Float32Array(3 * count);
    places.forEach((place, vertex) => {
      if (place < count) for (let axis = 0; axis < 3; axis++) to[3 * place + axis] = from[3 * vertex + axis];
    });
    return new three.BufferAttribute(to, 3);
  };
  const geometry = new three.BufferGeometry().setAttribute('position', attributeOf(positions));
  if (normals) geometry.setAttribute('normal', attributeOf(normals));
  return geometry.setIndex(new three.BufferAttribute(count < 0xffff ? Uint16Array.from(ordered) : ordered, 1));
}
