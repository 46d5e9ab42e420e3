import type { GeometryData, MaterialData, NodeData, Pixels } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { checkLimit, createBudget } from '../limits.ts';
import type { ModelContent } from '../reading.ts';
import { demand } from './flaw.ts';
import { type NodesById, readAnimation, readSkin } from './read-animation.ts';
import { readGeometry, readStroke } from './read-geometry.ts';
import { type Baked, type Entry, MAPS } from './schema.ts';
import { type ArrayAt, arrayLookup, type StoredArray } from './stored-arrays.ts';

/** Puts objects in the place of a baked file's indices, and checks all that the renderer would take on trust. */
export function assembleModel(baked: Baked, arrays: readonly StoredArray[]): ModelContent {
  checkCounts(baked);
  const arrayAt = arrayLookup(baked.arrays, arrays);
  const named = baked.nodes.filter(({ id }) => id !== undefined);
  const byId: NodesById = new Map(named.map((node) => [node.id, node]));
  demand(byId.size === named.length, 'Two nodes have the same id');
  const animations = baked.animations?.map((animation) => readAnimation(animation, byId, arrayAt));
  return {
    nodes: readNodes(baked, byId, arrayAt),
    ...(animations && { animations }),
    ...(baked.isPrepared && { isPrepared: true }),
  };
}

function checkCounts({ geometries, strokes, images, materials, nodes, animations = [] }: Baked): void {
  const instances = nodes.filter(({ isInstance }) => isInstance).length;
  checkLimit('objects', geometries.length + strokes.length + images.length);
  checkLimit('materials', materials.length);
  checkLimit('listLength', nodes.length - instances, 'The list of nodes');
  checkLimit('parts', instances);
  checkLimit(
    'channels',
    animations.reduce((sum, { tracks }) => sum + tracks.length, 0),
  );
}

function readNodes(baked: Baked, byId: NodesById, arrayAt: ArrayAt): NodeData[] {
  const images = baked.images.map((image) => readImage(image, arrayAt));
  const materials = baked.materials.map((material) => readMaterial(material, images));
  const geometries = baked.geometries.map((geometry) => readGeometry(geometry, arrayAt));
  const strokes = baked.strokes.map((stroke) => readStroke(stroke, arrayAt));
  const skins = baked.skins.map((skin) => readSkin(skin, byId, arrayAt));
  const jointsNeeded = memoize(
    ({ joints }: GeometryData) => joints?.reduce((most, joint) => Math.max(most, joint + 1), 0) ?? 0,
  );
  const [spendParts, spendStrokes] = [createBudget('parts'), createBudget('strokes')];
  const strokeAt = (corners: number) => (index: number) => {
    const stroke = entryAt(strokes, index, 'list of lines or points');
    const count = (stroke.indices?.length ?? stroke.positions.length / 3) / corners;
    demand(
      Number.isInteger(count) && (corners === 2 || !stroke.indices),
      'A list of lines or points is of the other kind',
    );
    spendStrokes(count);
    spendParts(1);
    return stroke;
  };

  const top = { children: [] as NodeData[], depth: 0 };
  const families: (typeof top)[] = [];
  for (const { parent, parts, lines, points, skin, ...plain } of baked.nodes) {
    // Only earlier nodes are listed yet, so there can be no cycle.
    const family = parent === undefined ? top : entryAt(families, parent, 'earlier node');
    checkLimit('depth', family.depth);
    spendParts(parts.length);
    const children: NodeData[] = [];
    const node: NodeData = {
      ...plain,
      parts: parts.map(({ geometry, material }) => ({
        geometry: entryAt(geometries, geometry, 'geometry'),
        material: entryAt(materials, material, 'material'),
      })),
      ...(lines && { lines: lines.map(strokeAt(2)) }),
      ...(points && { points: points.map(strokeAt(1)) }),
      ...(skin !== undefined && { skin: entryAt(skins, skin, 'skin') }),
      children,
    };
    const joints = node.skin?.joints.length ?? Number.POSITIVE_INFINITY;
    demand(
      node.parts.every(({ geometry }) => jointsNeeded(geometry) <= joints),
      'A vertex names a joint that is not there',
    );
    demand(Math.abs(Math.hypot(...node.quaternion) - 1) < 1e-3, "A node's rotation is not of length 1");
    family.children.push(node);
    families.push({ children, depth: family.depth + 1 });
  }
  return top.children;
}

function readImage({ width, height, data }: Entry<'images'>, arrayAt: ArrayAt): Pixels {
  checkLimit('imageSide', Math.max(width, height));
  const image = { width, height, data: arrayAt(data, 'u8') };
  demand(image.data.length === 4 * width * height, `An image of ${width}x${height} has ${image.data.length} bytes`);
  return image;
}

function readMaterial(stored: Entry<'materials'>, images: readonly Pixels[]): MaterialData {
  const maps = MAPS.flatMap((name) =>
    stored[name] ? [[name, { ...stored[name], image: entryAt(images, stored[name].image, 'image') }]] : [],
  );
  return { ...stored, ...Object.fromEntries(maps) };
}

function entryAt<Item>(list: readonly Item[], index: number, kind: string): Item {
  demand(index < list.length, `There is no ${kind} ${index}`);
  return list[index];
}
