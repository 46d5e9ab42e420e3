import { CLUSTER_TRIANGLES } from '@ashlar/wgsl';
import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { deviation } from './deviation.ts';
import { EMPHASIS, errorWeights, shapeWeight } from './error-weights.ts';
import { adopt, type Piece, pieceOf, protectSeams, type Workspace } from './piece.ts';

/** A level that keeps more than this part of its triangles is not worth storing. */
const MAX_KEPT = 0.8;
/** An error is a typical distance, as the simplifier's is. The furthest spots of a group may be this many times as far. */
const PEAK = 2;
const NO_LIMIT = 1e30;
const FLAGS: SimplifierFlags[] = ['ErrorAbsolute', 'Permissive'];

export interface Simplified {
  readonly corners: Uint32Array;
  /** In grid units. */
  readonly error: number;
}

/** Writes fewer triangles over the piece's own, and may move its vertices. Returns their indices' count and the error. */
type Method = (piece: Piece, target: number) => [length: number, error: number];

/** Halves a group's triangles, and leaves the places marked in `locked` as they are. Undefined if too few can go. */
export function simplify(corners: Uint32Array, locked: Uint8Array, workspace: Workspace): Simplified | undefined {
  const { vertices } = workspace;
  const weights = errorWeights(vertices, corners);
  const collapseEdges: Method = ({ indices, points, attributes, locks }, target) => {
    const input = [indices, points, 3, attributes, weights.length, weights, locks] as const;
    const [length, error] = MeshoptSimplifier.simplifyWithUpdate(...input, target, NO_LIMIT, FLAGS);
    return [length, error / EMPHASIS];
  };
  const keepSeams: Method = (piece, target) => {
    protectSeams(piece, vertices);
    return collapseEdges(piece, target);
  };
  const hasUvs = vertices.offsets.uvs || vertices.offsets.uvs1;

  for (const method of [...(hasUvs ? [keepSeams] : []), collapseEdges, mergeCells]) {
    const piece = pieceOf(corners, locked, workspace);
    const before = { points: piece.points.slice(), indices: piece.indices.map((vertex) => piece.firsts[vertex]) };
    const [length, estimate] = method(piece, 3 * halfOf(corners.length / 3));
    if (length === 0 || length > MAX_KEPT * corners.length || !Number.isFinite(estimate)) continue;
    const kept = piece.indices.subarray(0, length);
    // The simplifier moves only the vertices that are still in use, which a place's first may not be.
    for (const vertex of kept)
      if (piece.firsts[vertex] !== vertex)
        piece.points.copyWithin(3 * piece.firsts[vertex], 3 * vertex, 3 * vertex + 3);
    const after = { points: piece.points, indices: kept.map((vertex) => piece.firsts[vertex]) };
    const error = deviation(after, before, deviation(before, after, PEAK * estimate)) / PEAK;
    return { corners: adopt(piece, length, workspace), error: error * shapeWeight(vertices) };
  }
  return undefined;
}

/** In whole clusters, while there are several. */
function halfOf(triangles: number): number {
  const clusters = triangles / CLUSTER_TRIANGLES;
  return clusters > 2 ? Math.ceil(clusters / 2 - 0.5) * CLUSTER_TRIANGLES : Math.floor(triangles / 2);
}

/** The last resort, for tangles that no edge can be collapsed in. It is blind to attributes, so its error counts twice. */
function mergeCells({ indices, points, locks }: Piece, target: number): [number, number] {
  const [kept, error] = MeshoptSimplifier.simplifySloppy(indices, points, 3, locks, target, 1);
  indices.set(kept);
  return [kept.length, 2 * error * MeshoptSimplifier.getScale(points, 3)];
}
