import type { GeometryData, MaterialData, NodeData, Pixels } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { checkLimit, createBudget } from '../limits.ts';
import type { ModelContent, Reading } from '../reading.ts';
import type { ModelFile } from '../source.ts';
import { escapeControls } from '../wording.ts';
import { demand, openContainer } from './container.ts';
import { type NodesById, readAnimation, readSkin } from './read-animation.ts';
import { readGeometry, readStroke } from './read-geometry.ts';
import { type Baked, type Entry, MAPS, parseBaked } from './schema.ts';
import { type ArrayAt, readArrays } from './stored-arrays.ts';

/** Reads an .ashlar file, and checks all that the renderer would take on trust. */
export async function readBaked({ bytes }: ModelFile, reading: Reading): Promise<ModelContent> {
  const { json, data } = openContainer(bytes);
  const baked = parseBaked(json);
  checkLimit('objects', baked.geometries.length + baked.strokes.length + baked.images.length);
  checkLimit('materials', baked.materials.length);
  checkLimit('placedNodes', baked.nodes.length);
  checkLimit(
    'channels',
    (baked.animations ?? []).reduce((sum, { tracks }) => sum + tracks.length, 0),
  );

  for (const warning of baked.warnings) reading.warnings.add(escapeControls(warning));

  const decodedAt = await readArrays(baked.arrays, data, reading.step(0.8));
  // An array is checked and uploaded for each of its uses, so each counts.
  const [spendPixels, spendBytes] = [createBudget('imagePixels'), createBudget('geometryBytes')];
  const arrayAt: ArrayAt = (index, type, components) => {
    const array = decodedAt(index, type, components);
    if (type === 'u8') spendPixels(array.length / 4);
    else spendBytes(array.byteLength);
    return array;
  };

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
