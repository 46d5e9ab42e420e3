import type { Bounds, GeometryData, MaterialData, ModelData, NodeData, Pixels } from '@ashlar/core';
import { mat4d } from 'wgpu-matrix';
import { Extent, type Placement } from './extent.ts';

export interface ModelSummary {
  /** A geometry that is placed twice counts twice, here and in `vertices` and `meshes`. */
  readonly triangles: number;
  readonly vertices: number;
  /** Placed pairs of a geometry and a material. */
  readonly meshes: number;
  readonly nodes: number;
  /** Distinct materials in use. */
  readonly materials: number;
  /** Distinct images in use. */
  readonly textures: number;
  readonly lights: number;
  /** The tightest axis-aligned box around the triangles, if there are any. */
  readonly bounds: Bounds | undefined;
}

/**
 * Counts and measures what a model would draw, without preparing any of it for a GPU.
 *
 * @example
 * const { triangles, bounds } = summarizeModel(await readModel(source));
 */
export function summarizeModel(data: ModelData): ModelSummary {
  const placements: Placement[] = [];
  const materials = new Set<MaterialData>();
  const placedNodes = data.nodes.map((node) => ({ node, matrix: localMatrix(node) }));
  for (const { node, matrix } of placedNodes) {
    for (const { geometry, material } of node.parts) {
      placements.push({ geometry, matrix });
      materials.add(material);
    }
    for (const child of node.children) {
      placedNodes.push({ node: child, matrix: mat4d.multiply(matrix, localMatrix(child)) });
    }
  }
  const total = (count: (geometry: GeometryData) => number): number =>
    placements.reduce((sum, { geometry }) => sum + Math.floor(count(geometry)), 0);
  return {
    triangles: total(({ indices, positions }) => (indices?.length ?? positions.length / 3) / 3),
    vertices: total(({ positions }) => positions.length / 3),
    meshes: placements.length,
    nodes: placedNodes.length,
    materials: materials.size,
    textures: new Set([...materials].flatMap(imagesOf)).size,
    lights: placedNodes.filter(({ node }) => node.light).length,
    bounds: new Extent(placements).bounds(),
  };
}

function imagesOf(material: MaterialData): Pixels[] {
  const { baseColorMap, metallicRoughnessMap, normalMap, occlusionMap, emissiveMap } = material;
  return [baseColorMap, metallicRoughnessMap, normalMap, occlusionMap, emissiveMap].flatMap((map) => map?.image ?? []);
}

function localMatrix({ position, quaternion, scale }: NodeData): Float64Array {
  const matrix = mat4d.scale(mat4d.fromQuat([...quaternion]), [...scale]);
  matrix.set(position, 12);
  return matrix;
}
