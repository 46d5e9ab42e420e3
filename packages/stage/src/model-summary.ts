import type { Bounds, GeometryData, MaterialData, ModelData, NodeData, Pixels } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import { mat4d } from 'wgpu-matrix';
import { type BlockSummary, summarizeBlocks } from './block-summary.ts';
import { Extent } from './extent.ts';
import { checkModelData } from './model-data.ts';
import { nodeWithId } from './node-objects.ts';
import type { Clip } from './playback.ts';
import type { Pose } from './posed-positions.ts';
import { createPlacer } from './shapes.ts';

/** What `summarizeModel` finds. */
export interface ModelSummary {
  /** A geometry that is placed twice counts twice, here and in `vertices` and `meshes`. */
  readonly triangles: number;
  readonly vertices: number;
  /** Placed pairs of a geometry and a material. */
  readonly meshes: number;
  /** Segments, counting every placement, as `points` does. */
  readonly lines: number;
  readonly points: number;
  readonly nodes: number;
  /** Distinct materials in use. */
  readonly materials: number;
  /** Distinct images in use. */
  readonly textures: number;
  readonly lights: number;
  readonly animations: readonly Clip[];
  /** Only for a model of blocks or voxels. The counts above leave them out. */
  readonly blocks: BlockSummary | undefined;
  /** The tightest axis-aligned box around all that is drawn at rest, with skins and morph weights applied. */
  readonly bounds: Bounds | undefined;
}

/**
 * Counts and measures what a model would draw, without preparing any of it for a GPU.
 *
 * @example
 * const { triangles, bounds } = summarizeModel(await readModel(source));
 */
export function summarizeModel(data: ModelData): ModelSummary {
  checkModelData(data, 'summarizeModel');
  const placedNodes = placeNodes(data.nodes);
  const byId = new Map(placedNodes.map(({ node, matrix }) => [node.id, matrix]));
  const place = createPlacer();
  const placements = placedNodes.flatMap(({ node, matrix, morphWeights }) => {
    const skin = node.skin && { ...node.skin, joints: node.skin.joints.map((id) => nodeWithId(byId, id)) };
    const meshes = node.parts.map(({ geometry }) => place(geometry, { matrix, morphWeights, skin }));
    return meshes.concat([...(node.lines ?? []), ...(node.points ?? [])].map((each) => place(each, { matrix })));
  });
  const parts = placedNodes.flatMap(({ node }) => node.parts);
  const geometries = parts.map(({ geometry }) => geometry);
  const materials = new Set(parts.map(({ material }) => material));
  const extent = new Extent(placements);
  const [blocks, blockBounds] = data.blocks ? summarizeBlocks(data.blocks) : [];
  return {
    triangles: countShapes(geometries, 3),
    vertices: geometries.reduce((sum, { positions }) => sum + Math.floor(positions.length / 3), 0),
    meshes: parts.length,
    lines: countShapes(
      placedNodes.flatMap(({ node }) => node.lines ?? []),
      2,
    ),
    points: countShapes(
      placedNodes.flatMap(({ node }) => node.points ?? []),
      1,
    ),
    nodes: placedNodes.length,
    materials: materials.size,
    textures: new Set([...materials].flatMap(imagesOf)).size,
    lights: placedNodes.filter(({ node }) => node.light).length,
    animations: (data.animations ?? []).map(({ name, duration }) => ({ name, duration })),
    blocks,
    bounds: boundsOfPoints([extent.bounds(), blockBounds].flatMap((box) => (box ? [...box.min, ...box.max] : []))),
  };
}

/** Every node with its transform to the world, and the weights that apply to its parts. */
function placeNodes(roots: readonly NodeData[]): (Pose & { readonly node: NodeData })[] {
  const placed = roots.map((node) => ({ node, matrix: localMatrix(node), morphWeights: node.morphWeights }));
  for (const parent of placed) {
    for (const node of parent.node.children) {
      const { morphWeights } = node.isInstance ? parent : node;
      placed.push({ node, matrix: mat4d.multiply(parent.matrix, localMatrix(node)), morphWeights });
    }
  }
  return placed;
}

function countShapes(geometries: readonly GeometryData[], cornersEach: number): number {
  const corners = geometries.map(({ indices, positions }) => indices?.length ?? positions.length / 3);
  return corners.reduce((sum, count) => sum + Math.floor(count / cornersEach), 0);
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
