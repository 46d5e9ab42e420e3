import { Geometry } from '@ashlar/mesh';
import { clusterCorners, gridPoint } from '@ashlar/mesh/internal';
import { buildHierarchy } from '../dist/hierarchy/build-hierarchy.js';

/** A surface over a grid of cells. `at(u, v)` gives each attribute of a vertex. */
export function sheet(columns, rows, at) {
  const data = { indices: [] };
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      for (const [name, values] of Object.entries(at(column / columns, row / rows))) {
        data[name] ??= [];
        data[name].push(...values);
      }
      const [a, b] = [row, row + 1].map((line) => line * (columns + 1) + column);
      if (row < rows && column < columns) data.indices.push(a, a + 1, b, b, a + 1, b + 1);
    }
  }
  return data;
}

/** A closed, bumpy ring, with a seam in its UVs each way. */
export function torus(segments = 96, [dx, dy, dz] = [0, 0, 0], size = 1) {
  return sheet(segments, segments, (u, v) => {
    const [around, across] = [u, v].map((turn) => 2 * Math.PI * (turn % 1));
    const tube = 0.3 + 0.03 * Math.sin(7 * around) * Math.sin(5 * across);
    const normals = [Math.cos(around) * Math.cos(across), Math.sin(around) * Math.cos(across), Math.sin(across)];
    const [x, y, z] = [Math.cos(around), Math.sin(around), 0].map(
      (value, axis) => size * (value + tube * normals[axis]),
    );
    return { positions: [x + dx, y + dy, z + dz], normals, uvs: [u, v] };
  });
}

export function joined(...meshes) {
  const all = { indices: [], positions: [] };
  for (const { indices, ...attributes } of meshes) {
    const first = all.positions.length / 3;
    all.indices = all.indices.concat(indices.map((vertex) => first + vertex));
    for (const [name, values] of Object.entries(attributes)) all[name] = (all[name] ?? []).concat(values);
  }
  return all;
}

/** Unindexed, with each triangle's first normal at all its corners. */
export function faceted({ positions, normals, indices }) {
  const of = (values, vertex) => values.slice(3 * vertex, 3 * vertex + 3);
  return {
    positions: indices.flatMap((vertex) => of(positions, vertex)),
    normals: indices.flatMap((_, at) => of(normals, indices[at - (at % 3)])),
  };
}

/** On this thread: each new worker would compile the builder anew. */
export async function built(data, options = {}) {
  return new Geometry({ ...data, hierarchy: await buildHierarchy(new Geometry(data), options) });
}

export function recordOf({ clusters }, cluster) {
  const [, count, , own, parent] = clusters.subarray(5 * cluster);
  return { count, own, parent };
}

export function allClusters({ clusters }) {
  return Array.from({ length: clusters.length / 5 }, (_, cluster) => cluster);
}

/** The clusters for an error in the geometry's units, whatever the distance. */
export function cutAt(hierarchy, error) {
  const fits = (group) => hierarchy.groups[5 * group + 4] * hierarchy.step <= error;
  return allClusters(hierarchy).filter((cluster) => {
    const { own, parent } = recordOf(hierarchy, cluster);
    return fits(own) && !fits(parent);
  });
}

/** Each triangle's corners: where they are, and their vertex numbers. */
export function trianglesOf(hierarchy, cut) {
  const { origin, step } = hierarchy;
  return cut.flatMap((cluster) => {
    const corners = [...clusterCorners(hierarchy, cluster)].map((vertex) => ({
      vertex,
      point: gridPoint(hierarchy, vertex).map((value, axis) => origin[axis] + step * value),
    }));
    return Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(3 * at, 3 * at + 3));
  });
}

/** The edges that have no twin running the other way. */
export function openEdges(triangles) {
  const edges = new Set();
  for (const corners of triangles) {
    const [a, b, c] = corners.map(({ point }) => point.join());
    edges.add(`${a} ${b}`).add(`${b} ${c}`).add(`${c} ${a}`);
  }
  return [...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' '))).sort();
}
