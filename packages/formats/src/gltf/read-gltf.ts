import type { ModelData } from '@ashlar/core';
import type { Material, Mesh, Primitive, Scene, Texture } from '@gltf-transform/core';
import { memoize } from '../memoize.ts';
import type { ModelSource } from '../model-source.ts';
import { readBufferViews } from './buffer-views.ts';
import { checkAccessors } from './check-accessors.ts';
import { checkMeshes } from './check-meshes.ts';
import { readContainer } from './container.ts';
import { readDocument } from './document.ts';
import { findRoots } from './hierarchy.ts';
import { readImages } from './images.ts';
import { convertMaterial, slotsOf } from './material.ts';
import { convertNode } from './nodes.ts';
import { partReader, reasonNotDrawn } from './parts.ts';
import { parseGltf } from './schema/parse-gltf.ts';

/** Checks the file, has glTF-Transform read it, decodes the images that its scene draws, and converts that scene. */
export async function readGltf(source: ModelSource): Promise<ModelData> {
  const warnings = new Set<string>();
  const { json, binary } = readContainer(source.bytes, warnings);
  const gltf = parseGltf(json, warnings);
  const roots = findRoots(gltf, warnings);
  const views = await readBufferViews(gltf, binary, source);
  checkAccessors(gltf, views);
  checkMeshes(gltf, roots);

  const document = await readDocument(gltf, views, roots, warnings);
  const root = document.getRoot();
  const [scene] = root.listScenes();
  const primitives = drawnPrimitives(scene);

  const materials = new Set(primitives.flatMap((primitive) => primitive.getMaterial() ?? []));
  const textures = new Set([...materials].flatMap(slotsOf).map(({ texture }) => texture));
  const imageIndices = new Map(
    root.listTextures().flatMap((texture, index) => (textures.has(texture) ? [[texture, index]] : [])),
  );
  const images = await readImages(gltf, imageIndices.values(), views, source, warnings);
  const imageOf = (texture: Texture) => images.get(imageIndices.get(texture) ?? -1);
  const materialOf = memoize((material: Material | null) =>
    convertMaterial(material ?? document.createMaterial(), imageOf, warnings),
  );

  const needsTangents = primitives.some(
    (primitive) => materialOf(primitive.getMaterial()).data.normalMap && !primitive.getAttribute('TANGENT'),
  );
  const addTangents = needsTangents ? await (await import('./tangents.ts')).startTangents() : undefined;
  const partsOf = partReader(root.listMeshes(), materialOf, addTangents, warnings);
  const nodes = scene.listChildren().map((node) => convertNode(node, partsOf, warnings));
  return { nodes, warnings: [...warnings] };
}

function drawnPrimitives(scene: Scene): Primitive[] {
  const meshes = new Set<Mesh | null>();
  scene.traverse((node) => meshes.add(node.getMesh()));
  return [...meshes].flatMap((mesh) => mesh?.listPrimitives() ?? []).filter((primitive) => !reasonNotDrawn(primitive));
}
