import { type Document, type GLTF, type JSONDocument, Logger, Primitive, WebIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { reasonOf } from '../wording.ts';
import { badFile } from './bad-file.ts';
import { decompose } from './decompose.ts';
import type { Gltf } from './schema/parse-gltf.ts';

/** Read whether or not the file declares them. */
const EXTENSIONS = [
  EXTMeshGPUInstancing,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  KHRTextureTransform,
];

/**
 * Has glTF-Transform read checked JSON. It is handed all its bytes, so it fetches nothing. The document has one scene.
 * Its textures are the file's images, in order and without their bytes, and then one that stands for "no image".
 */
export async function readDocument(
  gltf: Gltf,
  views: readonly Uint8Array[],
  roots: readonly number[],
  warnings: Set<string>,
): Promise<Document> {
  const { meshes, accessors, compressed } = prepareDraco(gltf);
  const extensions = compressed ? [...EXTENSIONS, KHRDracoMeshCompression] : EXTENSIONS;
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  if (compressed) io.registerDependencies({ 'draco3d.decoder': await (await import('./draco.ts')).startDraco() });

  const resources = Object.fromEntries([...views.entries(), ['image', new Uint8Array(0)]]);
  const json = {
    ...gltf,
    asset: { version: '2.0' },
    extensionsUsed: extensions.map((extension) => extension.EXTENSION_NAME),
    buffers: views.map((bytes, view) => ({ uri: String(view), byteLength: bytes.length })),
    bufferViews: views.map((bytes, view) => ({
      buffer: view,
      byteLength: bytes.length,
      byteStride: gltf.bufferViews[view].byteStride,
    })),
    accessors,
    meshes,
    images: Array.from({ length: gltf.images.length + 1 }, () => ({ uri: 'image' })),
    textures: gltf.textures.map(({ sampler, source = gltf.images.length }) => ({ sampler, source })),
    nodes: gltf.nodes.map(({ matrix, ...node }) => (matrix ? { ...node, ...decompose(matrix, warnings) } : node)),
    scene: 0,
    scenes: [{ nodes: [...roots] }],
  };
  try {
    return await io.readJSON({ json, resources } as JSONDocument);
  } catch (cause) {
    throw badFile(compressed ? 'The Draco data is damaged' : reasonOf(cause).slice(0, -1), cause);
  }
}

/**
 * Leaves glTF-Transform only the Draco primitives that it decodes rightly: triangle lists, with an accessor to put the
 * indices in. Draco stores faces whatever the mode says, and its point clouds are not drawn.
 */
function prepareDraco(gltf: Gltf): { meshes: Gltf['meshes']; accessors: GLTF.IAccessor[]; compressed: boolean } {
  const accessors: GLTF.IAccessor[] = [...gltf.accessors];
  let compressed = false;
  const meshes = gltf.meshes.map((mesh) => ({
    ...mesh,
    primitives: mesh.primitives.map((primitive) => {
      if (!primitive.extensions?.KHR_draco_mesh_compression) return primitive;
      if (primitive.mode < Primitive.Mode.TRIANGLES) return { ...primitive, extensions: undefined };
      compressed = true;
      const indices = primitive.indices ?? accessors.push({ type: 'SCALAR', componentType: 5125, count: 0 }) - 1;
      return { ...primitive, mode: 4 as const, indices };
    }),
  }));
  return { meshes, accessors, compressed };
}
