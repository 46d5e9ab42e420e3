import { Accessor } from '@gltf-transform/core';
import { badGltf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { grouped } from '../wording.ts';
import { COMPONENT_BYTES } from './schema/data.ts';
import type { Gltf } from './schema/parse-gltf.ts';

interface Place {
  readonly bufferView: number;
  readonly byteOffset: number;
}

/** glTF-Transform allocates by each accessor's count and reads without looking, so this goes first. */
export function checkAccessors({ accessors, bufferViews }: Gltf, views: readonly Uint8Array[]): void {
  const checkRange = (name: string, { bufferView, byteOffset }: Place, count: number, elementBytes: number): void => {
    const stride = bufferViews[bufferView].byteStride ?? elementBytes;
    if (stride < elementBytes) {
      throw badGltf(
        `${name} has elements of ${elementBytes} bytes, but bufferViews[${bufferView}] has a stride of ${stride}`,
      );
    }
    const end = count === 0 ? 0 : byteOffset + (count - 1) * stride + elementBytes;
    if (end <= views[bufferView].length) return;
    throw badGltf(
      `${name} has a count of ${grouped(count)} and ends at byte ${grouped(end)}, ` +
        `past the ${grouped(views[bufferView].length)} of bufferViews[${bufferView}]`,
    );
  };

  let floats = 0;
  accessors.forEach(({ bufferView, byteOffset, componentType, type, count, sparse }, index) => {
    const name = `accessors[${index}]`;
    const components = Accessor.getElementSize(type);
    const elementBytes = components * COMPONENT_BYTES[componentType];
    floats += count * components;
    if (bufferView !== undefined) checkRange(name, { bufferView, byteOffset }, count, elementBytes);
    if (!sparse) return;

    const { indices, values } = sparse;
    const indexBytes = COMPONENT_BYTES[indices.componentType];
    if (sparse.count > count)
      throw badGltf(`${name} replaces ${grouped(sparse.count)} of its ${grouped(count)} elements`);
    checkRange(`${name}.sparse.indices`, indices, sparse.count, indexBytes);
    checkRange(`${name}.sparse.values`, values, sparse.count, elementBytes);
    const bytes = views[indices.bufferView];
    const stride = bufferViews[indices.bufferView].byteStride ?? indexBytes;
    for (let i = 0, offset = indices.byteOffset; i < sparse.count; i++, offset += stride) {
      let element = 0;
      for (let byte = indexBytes - 1; byte >= 0; byte--) element = 256 * element + bytes[offset + byte];
      if (element >= count)
        throw badGltf(`${name} has the sparse index ${grouped(element)}, past its ${grouped(count)} elements`);
    }
  });
  checkLimit('geometryBytes', Float32Array.BYTES_PER_ELEMENT * floats);
}
