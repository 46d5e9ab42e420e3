import {
  type Bounds,
  boundsOfPoints,
  type GeometryData,
  type MaterialData,
  type ModelData,
  type NodeData,
  type Pixels,
} from '@ashlar/core';
import { mat4d } from 'wgpu-matrix';
import { type BlockSummary, summarizeBlocks } from './block-summary.ts';
import { Extent } from './extent.ts';
import { memoize } from './memoize.ts';
import { geometryShape } from './shapes.ts';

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
  /** Only for a model of blocks or voxels. The counts above leave them out. */
  readonly blocks: BlockSummary | undefined;
  /** The tightest axis-aligned box around the triangles and blocks, if there are any. */
  readonly bounds: Bounds | undefined;
}

/**
 * Counts and measures what a model would draw, without preparing any of it for a GPU.
 *
 * @example
 * const { triangles, bounds } = summarizeModel(await readModel(source));
 */
export function summarizeModel(data: ModelData): ModelSummary {
  const placements: { geometry: GeometryData; matrix: Float64Array }[] = [];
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
  const shapeOf = memoize(geometryShape);
  const extent = new Extent(placements.map(({ geometry, matrix }) => ({ shape: shapeOf(geometry), matrix })));
  const [blocks, blockBounds] = data.blocks ? summarizeBlocks(data.blocks) : [];
  return {
    triangles: total(({ indices, positions }) => (indices?.length ?? positions.length / 3) / 3),
    vertices: total(({ positions }) => positions.length / 3),
    meshes: placements.length,
    nodes: placedNodes.length,
    materials: materials.size,
    textures: new Set([...materials].flatMap(imagesOf)).size,
    lights: placedNodes.filter(({ node }) => node.light).length,
    blocks,
    bounds: boundsOfPoints([extent.bounds(), blockBounds].flatMap((box) => (box ? [...box.min, ...box.max] : []))),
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
