// A chain for THREE.LOD. Each level is a cut of Ashlar's own hierarchy at one error, welded into a plain mesh, so both
// renderers go by the same simplifier and the same measure of error, normals included.

import type { GeometryData } from '@ashlar/core';
import { clusterCorners, contentsOf, gridPoint, HIERARCHY, type HierarchyContents } from '@ashlar/mesh/internal';
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import * as three from 'three';
import { cacheOrdered } from './cache-ordered.ts';

/** Each level has at most this share of the triangles of the one before: a finer chain than one would ship. */
const STEP = 0.75;

export interface Level {
  readonly geometry: three.BufferGeometry;
  /** In the geometry's units. */
  readonly error: number;
}

/** For a geometry of positions and smooth normals. The finest comes first. */
export async function levelsOf(source: GeometryData): Promise<Level[]> {
  if (!source.hierarchy) throw new Error('The geometry has no hierarchy to take levels from.');
  const hierarchy = contentsOf(source.hierarchy);
  await MeshoptSimplifier.ready;
  const { clusters, groups, step } = hierarchy;
  const { clusterWords, groupFloats, rootGroup } = HIERARCHY;
  const errors = groups.filter((_, at) => at % groupFloats === groupFloats - 1);
  const all = Array.from({ length: clusters.length / clusterWords }, (_, cluster) => cluster);
  const word = (cluster: number, at: number): number => clusters[cluster * clusterWords + at];

  const levels: Level[] = [{ geometry: await cacheOrdered(source), error: 0 }];
  let most = (STEP * (source.indices?.length ?? 0)) / 3;
  for (const error of errors.slice(rootGroup + 1).sort()) {
    const cut = all.filter((cluster) => errors[word(cluster, 3)] <= error && error < errors[word(cluster, 4)]);
    const triangles = cut.reduce((sum, cluster) => sum + word(cluster, 1), 0);
    if (triangles > most) continue;
    most = STEP * triangles;
    levels.push({ geometry: await cacheOrdered(meshOf(hierarchy, cut)), error: error * step });
  }
  return levels;
}

/** Switches level where its error is one pixel at the distance of the mesh's centre, which is kinder than its near side. */
export function createLod(levels: readonly Level[], material: three.Material, fov: number, height: number): three.LOD {
  const focalLength = height / 2 / Math.tan((fov * Math.PI) / 360);
  const [{ geometry: finest }] = levels;
  if (!finest.boundingSphere) finest.computeBoundingSphere();
  const lod = new three.LOD();
  lod.position.copy(finest.boundingSphere?.center ?? lod.position);
  for (const { geometry, error } of levels) {
    const mesh = new three.Mesh(geometry, material);
    mesh.position.sub(lod.position);
    lod.addLevel(mesh, error * focalLength);
  }
  return lod;
}

function meshOf(hierarchy: HierarchyContents, cut: readonly number[]): GeometryData {
  const { origin, step, attributes } = hierarchy;
  const corners = Uint32Array.from(cut.flatMap((cluster) => [...clusterCorners(hierarchy, cluster)]));
  const [places, count] = MeshoptSimplifier.compactMesh(corners);
  const [positions, normals] = [new Float32Array(3 * count), new Float32Array(3 * count)];
  places.forEach((place, vertex) => {
    if (place >= count) return;
    positions.set(
      gridPoint(hierarchy, vertex).map((value, axis) => origin[axis] + step * value),
      3 * place,
    );
    normals.set(unpackDirection(attributes[vertex]).toArray(), 3 * place);
  });
  const firsts = MeshoptSimplifier.generatePositionRemap(positions, 3);
  return { positions, normals, indices: corners.map((vertex) => firsts[vertex]) };
}

/** As in wgsl/shared/packing.wgsl. */
function unpackDirection(word: number): three.Vector3 {
  const [u, v] = [((word << 16) >> 16) / 32767, (word >> 16) / 32767];
  const z = 1 - Math.abs(u) - Math.abs(v);
  const unfold = (value: number): number => value + (value < 0 ? 1 : -1) * Math.max(-z, 0);
  return new three.Vector3(unfold(u), unfold(v), z).normalize();
}
