import { AshlarError, type GeometryData, type ModelData, type NodeData, type ProgressOptions } from '@ashlar/core';
import { Geometry } from '@ashlar/mesh';
import { planDetail } from './detail-plan.ts';
import { checkModelData } from './model-data.ts';

/**
 * Builds levels of detail, in workers, for the still meshes of a model that are dense enough to gain, and returns a
 * copy that has them. `createModel` does this itself; call it to bake the result, or to make several models of it.
 *
 * @example
 * const bytes = await bakeModel(await prepareModel(await readModel(source)));
 */
export async function prepareModel(data: ModelData, options: ProgressOptions = {}): Promise<ModelData> {
  const { signal, onProgress } = options;
  checkModelData(data, 'prepareModel');
  signal?.throwIfAborted();
  if (data.isPrepared) return data;
  // The largest go first, so that the workers finish together.
  const plan = planDetail(data.nodes).sort((a, b) => b.triangles - a.triangles);
  const total = plan.reduce((sum, { triangles }) => sum + triangles, 0);
  const geometries = plan.map(({ geometry }) => new Geometry(geometry));
  const prepared = new Map<GeometryData, GeometryData>();
  const warnings = new Set(data.warnings);
  let done = 0;

  const builds = plan.map(async ({ geometry, triangles, bounds }, index) => {
    let counted = 0;
    const advance = (share: number): void => {
      done += Math.max(share - counted, 0) * triangles;
      counted = Math.max(share, counted);
      onProgress?.(Math.min(done / total, 1));
    };
    try {
      await geometries[index].buildHierarchy({ signal, bounds, onProgress: advance });
    } catch (error) {
      if (!(error instanceof AshlarError && error.code === 'hierarchy-failed')) throw error;
      warnings.add(`A mesh is drawn with every triangle. ${error.message}`);
    }
    const { hierarchy } = geometries[index];
    if (hierarchy) prepared.set(geometry, { ...geometry, hierarchy });
    advance(1);
  });
  await Promise.all(builds);
  signal?.throwIfAborted();
  const nodes = prepared.size > 0 ? replaceGeometries(data.nodes, prepared) : data.nodes;
  return { ...data, nodes, isPrepared: true, warnings: [...warnings] };
}

function replaceGeometries(
  roots: readonly NodeData[],
  replacements: ReadonlyMap<GeometryData, GeometryData>,
): NodeData[] {
  const copies: NodeData[] = [];
  const queue = roots.map((node) => ({ node, siblings: copies }));
  for (const { node, siblings } of queue) {
    const parts = node.parts.map((part) => ({ ...part, geometry: replacements.get(part.geometry) ?? part.geometry }));
    const children: NodeData[] = [];
    siblings.push({ ...node, parts, children });
    for (const child of node.children) queue.push({ node: child, siblings: children });
  }
  return copies;
}
