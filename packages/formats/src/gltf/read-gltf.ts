import type { Pixels } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import type { Material, Mesh, Primitive, Texture } from '@gltf-transform/core';
import { readImages } from '../image/read-images.ts';
import { createBudget } from '../limits.ts';
import type { ModelContent, Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { readAnimations } from './animations.ts';
import { readBufferViews } from './buffer-views.ts';
import { checkAccessors } from './check-accessors.ts';
import { checkMeshes } from './check-meshes.ts';
import { readContainer } from './container.ts';
import { deformationReader } from './deformations.ts';
import { readDocument } from './document.ts';
import { floatsOf } from './floats.ts';
import { type Hierarchy, readHierarchy } from './hierarchy.ts';
import { convertMaterial, slotsOf } from './material.ts';
import { convertNode } from './nodes.ts';
import { hasTriangles, partReader } from './parts.ts';
import { type Gltf, parseGltf } from './schema/parse-gltf.ts';

/** Checks the file, has glTF-Transform read it, decodes the images that its scene draws, and converts that scene. */
export async function readGltf(source: ModelFile, reading: Reading): Promise<ModelContent> {
  const { warnings } = reading;
  const { json, binary } = readContainer(source.bytes, warnings);
  const gltf = parseGltf(json, warnings);
  const hierarchy = readHierarchy(gltf, warnings);
  const views = await readBufferViews(gltf, binary, source, reading.step(0.1));
  checkAccessors(gltf, views);
  checkMeshes(gltf, hierarchy.drawn);

  const document = await readDocument(gltf, views, warnings);
  await reading.step(0.2)(1);
  const root = document.getRoot();
  const [meshes, accessors] = [root.listMeshes(), root.listAccessors()];
  const primitives = drawnTriangles(gltf, hierarchy, meshes);

  const imageIndices = new Map(root.listTextures().map((texture, index) => [texture, index]));
  const indexOf = (texture: Texture): number => imageIndices.get(texture) ?? -1;
  const materials = new Set(primitives.flatMap((primitive) => primitive.getMaterial() ?? []));
  const wanted = [...materials].flatMap(slotsOf).map(({ texture }) => indexOf(texture));
  const images = await readImages(gltf.images, wanted, views, source, reading);
  const imageOf = (texture: Texture): Pixels | undefined => images.get(indexOf(texture));
  const materialOf = memoize((material: Material | null) =>
    convertMaterial(material ?? document.createMaterial(), imageOf, warnings),
  );

  const needsTangents = primitives.some(
    (primitive) => materialOf(primitive.getMaterial()).data.normalMap && !primitive.getAttribute('TANGENT'),
  );
  const addTangents = needsTangents ? await (await import('./tangents.ts')).startTangents() : undefined;
  const spend = createBudget('geometryBytes');
  const sharedFloats = memoize(floatsOf);
  const floatsAt = (accessor: number): Float32Array => sharedFloats(accessors[accessor]);
  const contentOf = partReader({ meshes, materialOf, addTangents, floatsOf: sharedFloats, spend, warnings });
  const deformationOf = deformationReader(gltf, floatsAt, spend);

  const context = { gltf, hierarchy, contentOf, deformationOf, floatsAt, warnings };
  const nodes = hierarchy.roots.map((node) => convertNode(node, context));
  const animations = readAnimations(gltf, hierarchy, floatsAt, warnings);
  return { nodes, ...(animations.length > 0 && { animations }) };
}

function drawnTriangles({ nodes }: Gltf, { drawn }: Hierarchy, meshes: readonly Mesh[]): Primitive[] {
  const used = new Set([...drawn].flatMap((node) => nodes[node].mesh ?? []));
  return [...used].flatMap((mesh) => meshes[mesh].listPrimitives()).filter(hasTriangles);
}
