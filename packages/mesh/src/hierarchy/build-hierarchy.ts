import type { GeometryData } from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import { MeshoptClusterizer } from 'meshoptimizer/clusterizer';
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { finiteTriangles } from '../triangle/clusters.ts';
import type { BuildHierarchyOptions } from '../triangle/geometry.ts';
import { assemble } from './assemble.ts';
import { chooseGrid } from './grid.ts';
import type { HierarchyContents } from './layout.ts';
import { buildLevels } from './levels.ts';
import { Renumberer } from './renumber.ts';
import { splitInOrder } from './split.ts';
import { pinBorders, surfaceOf } from './surface.ts';
import { weld } from './weld.ts';

/** About the part of the time that passes before the first group is simplified. */
const PREPARATION = 0.3;

/** Builds on this thread. Undefined if there is nothing to draw, or if a hierarchy would harm the picture. */
export async function buildHierarchy(
  geometry: GeometryData,
  { borders, bounds: shared, onProgress }: Omit<BuildHierarchyOptions, 'signal'>,
): Promise<HierarchyContents | undefined> {
  await Promise.all([MeshoptClusterizer.ready, MeshoptSimplifier.ready]);
  const bounds = boundsOfPoints(geometry.positions);
  if (!bounds) return undefined;
  const indices = finiteTriangles(geometry);
  const grid = chooseGrid(geometry.positions, indices, bounds, shared);
  if (!grid) return undefined;

  const welded = weld(geometry, indices, grid);
  const { vertices } = welded;
  const surface = surfaceOf(geometry, indices, welded, grid);
  if (!surface || surface.free.length === 0) return undefined;
  if (borders !== 'free') pinBorders(surface, vertices);

  const [low, high] = [bounds.min, bounds.max].map((corner) =>
    corner.map((value, axis) => Math.round((value - grid.origin[axis]) / grid.step)),
  );
  const renumberer = new Renumberer();
  const levels = buildLevels(surface, { vertices, renumberer, low, high }, (done) =>
    onProgress?.(PREPARATION + (1 - PREPARATION) * done),
  );
  return assemble(geometry, grid, {
    ...levels,
    ordered: splitInOrder(surface.ordered, vertices, renumberer),
    vertices,
  });
}
