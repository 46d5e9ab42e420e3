import { type Document, type GLTF, type JSONDocument, Logger, Primitive, WebIO } from '@gltf-transform/core';
import {
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { badGltf } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { reasonOf } from '../wording.ts';
import type { Gltf } from './schema/parse-gltf.ts';

/** Read whether or not the file declares them. */
const EXTENSIONS = [KHRMaterialsEmissiveStrength, KHRMaterialsUnlit, KHRTextureTransform];

/**
 * Has glTF-Transform read the accessors, meshes and materials of checked JSON. It is handed all its bytes, so it fetches
 * nothing. Its textures are the file's images, in order and without their bytes, and then one that stands for "no
 * image". It is not given the nodes: they need no decoding, and each would cost it kilobytes.
 */
export async function readDocument(gltf: Gltf, views: readonly Uint8Array[], warnings: Set<string>): Promise<Document> {
  checkSize(gltf);
  const { meshes, accessors, compressed } = prepareDraco(gltf, warnings);
  const extensions = compressed ? [...EXTENSIONS, KHRDracoMeshCompression] : EXTENSIONS;
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  if (compressed) io.registerDependencies({ 'draco3d.decoder': await (await import('./draco.ts')).startDraco() });

  // Views are windows on a few blocks of memory, and each block becomes a buffer.
  const blocks = new Map([...new Set(views.map(({ buffer }) => buffer))].map((block, index) => [block, index]));
  const resources = {
    ...Object.fromEntries([...blocks].map(([block, index]) => [index, new Uint8Array(block)])),
    image: new Uint8Array(0),
  };
  const json = {
    asset: { version: '2.0' },
    extensionsUsed: extensions.map((extension) => extension.EXTENSION_NAME),
    buffers: [...blocks].map(([{ byteLength }, index]) => ({ uri: String(index), byteLength })),
    bufferViews: views.map(({ buffer, byteOffset, byteLength }, view) => ({
      buffer: blocks.get(buffer),
      byteOffset,
      byteLength,
      byteStride: gltf.bufferViews[view].byteStride,
    })),
    accessors,
    meshes,
    images: Array.from({ length: gltf.images.length + 1 }, () => ({ uri: 'image' })),
    textures: gltf.textures.map(({ sampler, source = gltf.images.length }) => ({ sampler, source })),
    samplers: gltf.samplers,
    materials: gltf.materials,
  };
  try {
    return await io.readJSON({ json, resources } as JSONDocument);
  } catch (cause) {
    throw badGltf(compressed ? 'The Draco data is damaged' : reasonOf(cause).slice(0, -1), cause);
  }
}

/** glTF-Transform makes an object of some kilobytes for each of these. */
function checkSize({ accessors, images, materials, meshes }: Gltf): void {
  let objects = accessors.length + images.length + meshes.length;
  for (const { primitives } of meshes) for (const { targets } of primitives) objects += 1 + targets.length;
  checkLimit('objects', objects);
  checkLimit('materials', materials.length);
}

/**
 * Leaves glTF-Transform only the Draco primitives that it decodes rightly: triangle lists, with an accessor to put the
 * indices in. Draco stores faces whatever the mode says.
 */
function prepareDraco(
  gltf: Gltf,
  warnings: Set<string>,
): { meshes: Gltf['meshes']; accessors: GLTF.IAccessor[]; compressed: boolean } {
  const accessors: GLTF.IAccessor[] = [...gltf.accessors];
  let compressed = false;
  const meshes = gltf.meshes.map((mesh) => ({
    ...mesh,
    primitives: mesh.primitives.flatMap((primitive) => {
      if (!primitive.extensions?.KHR_draco_mesh_compression) return primitive;
      if (primitive.mode < Primitive.Mode.TRIANGLES) {
        // A file may hold the same vertices uncompressed too.
        if (accessors[primitive.attributes.POSITION]?.bufferView !== undefined)
          return { ...primitive, extensions: undefined };
        warnings.add('Lines and points that are compressed with Draco are not drawn.');
        return [];
      }
      compressed = true;
      const indices = primitive.indices ?? accessors.push({ type: 'SCALAR', componentType: 5125, count: 0 }) - 1;
      return { ...primitive, mode: 4 as const, indices };
    }),
  }));
  return { meshes, accessors, compressed };
}
