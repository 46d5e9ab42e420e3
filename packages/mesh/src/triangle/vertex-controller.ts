import { AshlarError, Signal } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';
import type { Geometry } from './geometry.ts';

/** With `'preserve'`, each application starts from the same source. With `'alter'`, its result is the next one's source. */
export type VertexControllerMode = 'preserve' | 'alter';

/**
 * Changes a geometry's vertices on the CPU. Extend it, and in `apply` read the source arrays and write the destination
 * arrays. They have x, y and z for each vertex, in the geometry's own order.
 *
 * @example
 * class Wave extends VertexController {
 *   time = 0;
 *   apply(): void {
 *     for (let at = 0; at < this.meshSize * 3; at += 3) {
 *       this.destinationPositions[at + 2] = 0.1 * Math.sin(6 * this.sourcePositions[at] + this.time);
 *     }
 *   }
 * }
 * geometry.setVertexController(new Wave());
 * geometry.applyVertexController();
 */
export abstract class VertexController {
  /** For reports. Default: the class's name. */
  name: string = this.constructor.name || 'unnamed';
  /** It threw, or wrote something that is not finite, and the geometry was left as it was. Repeats are not reported. */
  readonly failed: Signal<[error: AshlarError]> = new Signal();

  sourcePositions: Float32Array = new Float32Array();
  /** Empty, as is `destinationNormals`, for a geometry that is shaded flat. */
  sourceNormals: Float32Array = new Float32Array();
  /** Both destinations start each `apply` as copies of the sources. */
  destinationPositions: Float32Array = new Float32Array();
  destinationNormals: Float32Array = new Float32Array();
  /** Four numbers a vertex, if the geometry has tangents. It is both read and written. */
  tangents: Float32Array | undefined;

  #owner: { geometry: Geometry; mode: VertexControllerMode } | undefined;
  #polygons: number[][] | undefined;
  #failing = false;

  /** The number of vertices. */
  get meshSize(): number {
    return this.sourcePositions.length / 3;
  }

  abstract apply(): void;

  /** Called once the arrays are ready. Return false to refuse the geometry. */
  setup(): boolean {
    return true;
  }

  /** Called when the controller is removed from its geometry. */
  cleanup(): void {}

  /** Copies the destination arrays and the tangents to the geometry. `applyVertexController` calls it. */
  updateMesh(): void {
    const { geometry, mode } = this.#attached();
    const results = { positions: this.destinationPositions, normals: this.destinationNormals, tangents: this.tangents };
    const names = (['positions', 'normals', 'tangents'] as const).filter((name) => geometry[name]);
    for (const name of names) {
      const problem = problemIn(results[name], geometry[name] as Float32Array, name, geometry.vertexCount);
      if (!problem) continue;
      this.#fail(problem);
      return;
    }
    for (const name of names) geometry[name]?.set(results[name] as Float32Array);
    if (mode === 'alter') {
      this.sourcePositions.set(this.destinationPositions);
      this.sourceNormals.set(this.destinationNormals);
    }
    this.#failing = false;
    geometry.touch();
  }

  /** Takes the geometry's arrays, as they are now, as the new source. */
  refreshMeshData(): void {
    const { positions, normals = new Float32Array(), tangents } = this.#attached().geometry;
    [this.sourcePositions, this.destinationPositions] = [positions.slice(), positions.slice()];
    [this.sourceNormals, this.destinationNormals] = [normals.slice(), normals.slice()];
    this.tangents = tangents?.slice();
  }

  /** The numbers of the triangles that use a vertex, in order, at most `max` of them. */
  getPolygonIDs(vertex: number, max: number = Number.POSITIVE_INFINITY): number[] {
    const { indices, vertexCount } = this.#attached().geometry;
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount)) {
      throw new AshlarError('bad-index', `There is no vertex ${vertex} among ${vertexCount}. Count from 0.`);
    }
    if (indices) this.#polygons ??= trianglesByVertex(indices, vertexCount);
    return (this.#polygons?.[vertex] ?? [Math.floor(vertex / 3)]).slice(0, Math.max(max, 0));
  }

  // Users' subclasses cannot see these four in the declarations, so they have names that none would choose.

  /** @internal */
  checkFreeFor(geometry: Geometry): void {
    if (!this.#owner || this.#owner.geometry === geometry) return;
    throw new AshlarError('controller-in-use', `The vertex controller "${this.name}" has a geometry. Remove it first.`);
  }

  /** @internal */
  attachToGeometry(geometry: Geometry, mode: VertexControllerMode): boolean {
    this.checkFreeFor(geometry);
    this.#owner = { geometry, mode };
    this.#polygons = undefined;
    this.#failing = false;
    this.refreshMeshData();
    let accepted = false;
    this.#guard('setup', () => {
      accepted = this.setup() !== false;
    });
    if (!accepted) this.#owner = undefined;
    return accepted;
  }

  /** @internal */
  applyToGeometry(): void {
    this.#guard('apply', () => {
      this.destinationPositions = copyInto(this.destinationPositions, this.sourcePositions);
      this.destinationNormals = copyInto(this.destinationNormals, this.sourceNormals);
      this.apply();
      this.updateMesh();
    });
  }

  /** @internal */
  detachFromGeometry(): void {
    this.#failing = false;
    this.#guard('cleanup', () => this.cleanup());
    this.#owner = undefined;
  }

  #guard(method: string, work: () => void): void {
    try {
      work();
    } catch (cause) {
      this.#fail(`threw in ${method}(): ${messageOf(cause)}`, cause);
    }
  }

  #fail(problem: string, cause?: unknown): void {
    // Tangents have no source to start from, so what the failure wrote to them would stay.
    this.tangents = this.#owner?.geometry.tangents?.slice();
    if (this.#failing) return;
    this.#failing = true;
    report(
      this.failed,
      new AshlarError('controller-failed', `The vertex controller "${this.name}" ${problem}`, { cause }),
    );
  }

  #attached(): { geometry: Geometry; mode: VertexControllerMode } {
    if (this.#owner) return this.#owner;
    throw new AshlarError(
      'no-geometry',
      `The vertex controller "${this.name}" has no geometry. Call setVertexController.`,
    );
  }
}

/** `apply` may have put an array of another length in the destination's place. */
function copyInto(destination: Float32Array, source: Float32Array): Float32Array {
  if (destination?.length !== source.length) return source.slice();
  destination.set(source);
  return destination;
}

/** A vertex that was not finite to begin with is not the controller's fault. */
function problemIn(
  values: Float32Array | undefined,
  before: Float32Array,
  name: string,
  vertices: number,
): string | undefined {
  if (values?.length !== before.length)
    return `left ${values?.length ?? 0} numbers in its ${name}, not ${before.length}.`;
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at]) || !Number.isFinite(before[at])) continue;
    return `wrote ${values[at]} to the ${name} of vertex ${Math.floor((at * vertices) / values.length)}.`;
  }
  return undefined;
}

function trianglesByVertex(indices: Uint32Array, vertexCount: number): number[][] {
  const triangles = Array.from({ length: vertexCount }, (): number[] => []);
  indices.forEach((vertex, at) => {
    if (triangles[vertex].at(-1) !== Math.floor(at / 3)) triangles[vertex].push(Math.floor(at / 3));
  });
  return triangles;
}
