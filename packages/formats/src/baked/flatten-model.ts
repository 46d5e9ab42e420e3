import type { GeometryData, LinePartData, MaterialData, ModelData, Pixels, SkinData } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { contentsOf, HIERARCHY, type HierarchyContents } from '@ashlar/mesh/internal';
import { checkLimit } from '../limits.ts';
import type { ArrayWriter } from './array-writer.ts';
import { type Baked, type Entry, MAPS, MORPHED, VERTEX_ARRAYS, VERTEX_FLOATS } from './schema.ts';

/** Puts indices in the place of a model's arrays and shared objects. Nothing is checked yet. */
export function flattenModel({ nodes, animations, isPrepared, warnings = [] }: ModelData, arrays: ArrayWriter): Baked {
  const lists = { images: [], materials: [], geometries: [], strokes: [], skins: [], nodes: [] };
  const baked: Baked = { arrays: arrays.entries, ...lists, isPrepared, warnings: [...warnings] };

  const imageOf = listedOnce(baked.images, ({ width, height, data }: Pixels) => ({
    width,
    height,
    data: arrays.add(data, 4),
  }));
  const materialOf = listedOnce<MaterialData, unknown>(baked.materials, (material) => ({
    ...material,
    ...fieldsOf(MAPS, (name) => material[name] && { ...material[name], image: imageOf(material[name].image) }),
  }));
  const geometryOf = listedOnce(baked.geometries, (geometry: GeometryData) => writeGeometry(geometry, arrays));
  const strokeOf = listedOnce(baked.strokes, ({ positions, colors, indices, color, opacity }: LinePartData) => ({
    positions: arrays.add(positions, 3),
    colors: colors && arrays.add(colors, 4),
    indices: indices && arrays.add(indices, 2),
    color: color as Entry<'strokes'>['color'],
    opacity,
  }));
  const skinOf = listedOnce(baked.skins, ({ joints, inverseBindMatrices }: SkinData) => ({
    joints: [...joints],
    inverseBindMatrices: arrays.add(inverseBindMatrices, 16),
  }));

  const queue = nodes.map((node) => ({ node, parent: undefined as number | undefined, depth: 0 }));
  for (const { node, parent, depth } of queue) {
    checkLimit('depth', depth);
    const { children, parts, lines, points, skin, ...plain } = node;
    for (const child of children) queue.push({ node: child, parent: baked.nodes.length, depth: depth + 1 });
    baked.nodes.push({
      ...(plain as Omit<Entry<'nodes'>, 'parts'>),
      parent,
      parts: parts.map(({ geometry, material }) => ({
        geometry: geometryOf(geometry),
        material: materialOf(material),
      })),
      lines: lines?.map(strokeOf),
      points: points?.map(strokeOf),
      skin: skin && skinOf(skin),
    });
  }
  baked.animations = animations?.map(({ tracks, ...clip }) => ({
    ...clip,
    tracks: tracks.map((track) => ({
      ...track,
      times: arrays.add(track.times, 1),
      values: arrays.add(track.values, track.property === 'quaternion' ? 4 : 3),
    })),
  }));
  return baked;
}

/** Returns what gives an object's index in a list, and adds it when it is first met. */
function listedOnce<Item extends object, Written>(
  list: Written[],
  write: (item: Item) => Written,
): (item: Item) => number {
  return memoize((item: Item) => list.push(write(item)) - 1);
}

function fieldsOf<Name extends string, Value>(
  names: readonly Name[],
  valueAt: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueAt(name)])) as Record<Name, Value>;
}

function writeGeometry(geometry: GeometryData, arrays: ArrayWriter): Entry<'geometries'> {
  const { positions, indices, joints, morphTargets, hierarchy } = geometry;
  return {
    positions: arrays.add(positions, 3),
    indices: indices && arrays.add(indices, 3),
    joints: joints && arrays.add(joints, 4),
    ...fieldsOf(VERTEX_ARRAYS, (name) => geometry[name] && arrays.add(geometry[name], VERTEX_FLOATS[name])),
    morphTargets: morphTargets?.map((target) =>
      fieldsOf(MORPHED, (name) => target[name] && arrays.add(target[name], 3)),
    ),
    hierarchy: hierarchy && writeHierarchy(contentsOf(hierarchy), arrays),
  };
}

function writeHierarchy(hierarchy: HierarchyContents, arrays: ArrayWriter): Entry<'geometries'>['hierarchy'] {
  const { layoutVersion: _, ...fields } = hierarchy;
  const { positions, attributes } = fields;
  return {
    ...fields,
    origin: [...hierarchy.origin],
    positions: arrays.add(positions, 2),
    attributes: arrays.add(attributes, attributes.length / (positions.length / 2)),
    triangles: arrays.add(hierarchy.triangles, 1),
    clusters: arrays.add(hierarchy.clusters, HIERARCHY.clusterWords),
    clusterBounds: arrays.add(hierarchy.clusterBounds, HIERARCHY.boundsFloats),
    groups: arrays.add(hierarchy.groups, HIERARCHY.groupFloats),
  };
}
