import {
  AshlarError,
  type Bounds,
  type ClusterHierarchy,
  type GeometryData,
  type MorphTarget,
  type ProgressOptions,
  Signal,
} from '@ashlar/core';
import { boundsOfPoints } from '@ashlar/core/internal';
import { contentsOf } from '../hierarchy/layout.ts';
import type { VertexController, VertexControllerMode } from './vertex-controller.ts';

const COMPONENTS = { normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4, weights: 4 } as const;

/** `GeometryData` whose lists may be plain arrays, or typed arrays of any kind. */
export type GeometryOptions = {
  readonly [Name in keyof Omit<GeometryData, 'morphTargets' | 'hierarchy'>]: ArrayLike<number>;
} & {
  readonly morphTargets?: readonly { readonly [Name in keyof MorphTarget]: ArrayLike<number> }[];
  /** One that was built for these very vertices and triangles. */
  readonly hierarchy?: ClusterHierarchy;
};

/** For `geometry.buildHierarchy`. */
export interface BuildHierarchyOptions extends ProgressOptions {
  /** `'locked'`, the default, keeps open borders as they are at every level, since another mesh may meet them. */
  readonly borders?: 'locked' | 'free';
  /** Geometries that are given the same box, around them all, round a vertex that they share to the same point. */
  readonly bounds?: Bounds;
}

/**
 * A triangle list that any number of meshes can share. It keeps the `Float32Array`s and the `Uint32Array` that it is
 * given, without copying: change them only through a vertex controller.
 *
 * @example
 * const triangle = new Geometry({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
 */
export class Geometry implements GeometryData {
  readonly positions: Float32Array;
  readonly indices?: Uint32Array;
  readonly normals?: Float32Array;
  readonly tangents?: Float32Array;
  readonly uvs?: Float32Array;
  readonly uvs1?: Float32Array;
  readonly colors?: Float32Array;
  readonly joints?: Uint16Array;
  readonly weights?: Float32Array;
  readonly morphTargets: readonly MorphTarget[];
  readonly vertexCount: number;
  readonly triangleCount: number;
  /** A vertex controller has moved its vertices, or it has gained or lost its hierarchy. */
  readonly changed: Signal = new Signal();
  #bounds: Bounds | undefined;
  #hierarchy: ClusterHierarchy | undefined;
  #revision = 0;
  #controller: VertexController | undefined;

  constructor(options: GeometryOptions) {
    const { positions, indices } = options ?? {};
    if (typeof positions?.length !== 'number' || positions.length % 3 !== 0) {
      throw badGeometry(`needs positions with three numbers a vertex, but has ${positions?.length ?? 'none'}`);
    }
    this.vertexCount = positions.length / 3;
    this.positions = toFloats(positions);
    for (const name of ['normals', 'tangents', 'uvs', 'uvs1', 'colors', 'weights'] as const) {
      const values = options[name];
      if (values) this[name] = toFloats(this.#checked(values, COMPONENTS[name], name));
    }
    if (!options.joints !== !options.weights) throw badGeometry('needs both joints and weights, or neither');
    if (options.joints) this.joints = Uint16Array.from(this.#checked(options.joints, 4, 'joints'));
    this.morphTargets = (options.morphTargets ?? []).map((target, index) => {
      const offsets = (name: keyof MorphTarget): Float32Array | undefined =>
        target[name] && toFloats(this.#checked(target[name], 3, `the ${name} of morph target ${index}`));
      return { positions: offsets('positions'), normals: offsets('normals'), tangents: offsets('tangents') };
    });

    const corners = indices?.length ?? this.vertexCount;
    if (corners % 3 !== 0) {
      throw badGeometry(
        `has ${corners} ${indices ? 'indices' : 'vertices and no indices'}, but needs three a triangle`,
      );
    }
    this.triangleCount = corners / 3;
    if (indices) this.indices = toIndices(indices, this.vertexCount);
    this.#hierarchy = options.hierarchy && this.#checkedHierarchy(options.hierarchy);
  }

  /** Its levels of detail, if it has any. Moving its vertices drops them. */
  get hierarchy(): ClusterHierarchy | undefined {
    return this.#hierarchy;
  }

  /**
   * Builds its levels of detail in a worker, and returns whether it has them. It gets none if it has joints or morph
   * targets, if its vertices move meanwhile, or if they would harm its picture.
   *
   * @example
   * await geometry.buildHierarchy();
   */
  async buildHierarchy(options: BuildHierarchyOptions = {}): Promise<boolean> {
    options.signal?.throwIfAborted();
    checkHierarchyOptions(options);
    if (!this.#hierarchy && !this.#deforms) await this.#build(options);
    options.onProgress?.(1);
    return this.#hierarchy !== undefined;
  }

  /** Around the vertices as they are now, with no morph target or skin. Undefined if none is finite. */
  get bounds(): Bounds | undefined {
    this.#bounds ??= boundsOfPoints(this.positions);
    return this.#bounds;
  }

  /** How often its vertices have been moved. */
  get revision(): number {
    return this.#revision;
  }

  /** Replaces its controller, and returns whether the new one's `setup` accepted it. */
  setVertexController(controller: VertexController, mode: VertexControllerMode = 'preserve'): boolean {
    if (mode !== 'preserve' && mode !== 'alter') {
      throw new AshlarError('bad-option', `A vertex controller's mode is 'preserve' or 'alter', not ${mode}.`);
    }
    if (typeof controller?.attachToGeometry !== 'function') {
      throw new AshlarError(
        'bad-option',
        'A geometry takes a VertexController. One in WGSL goes in mesh.vertexController.',
      );
    }
    controller.checkFreeFor(this);
    this.removeVertexController();
    // The arrays that it was given may belong to others too.
    for (const name of ['positions', 'normals', 'tangents'] as const)
      Object.assign(this, { [name]: this[name]?.slice() });
    if (controller.attachToGeometry(this, mode)) this.#controller = controller;
    return this.#controller !== undefined;
  }

  /** Runs the controller and takes its result. Every mesh of this geometry follows. */
  applyVertexController(): void {
    if (!this.#controller)
      throw new AshlarError('no-controller', 'The geometry has no vertex controller. Set one first.');
    this.#controller.applyToGeometry();
  }

  /** The vertices stay where the controller left them. */
  removeVertexController(): void {
    this.#controller?.detachFromGeometry();
    this.#controller = undefined;
  }

  /** @internal */
  touch(): void {
    this.#bounds = undefined;
    this.#hierarchy = undefined;
    this.#revision++;
    this.changed.emit();
  }

  get #deforms(): boolean {
    return this.joints !== undefined || this.morphTargets.length > 0;
  }

  #checkedHierarchy(hierarchy: ClusterHierarchy): ClusterHierarchy {
    if (!ArrayBuffer.isView(contentsOf(hierarchy).clusters)) {
      throw badGeometry('has a hierarchy that has lost its typed arrays. Copy one with structuredClone, not as JSON');
    }
    if (this.#deforms) throw badGeometry('has joints or morph targets, and so cannot have a hierarchy');
    return hierarchy;
  }

  async #build(options: BuildHierarchyOptions): Promise<void> {
    const revision = this.#revision;
    const { buildInWorker } = await import('../workers/builders.ts');
    const hierarchy = await buildInWorker(this, options);
    if (!hierarchy || revision !== this.#revision || this.#hierarchy) return;
    this.#hierarchy = hierarchy;
    this.changed.emit();
  }

  #checked(values: ArrayLike<number>, components: number, name: string): ArrayLike<number> {
    if (values.length === this.vertexCount * components) return values;
    const wanted = `${components} for each of its ${this.vertexCount} vertices`;
    throw badGeometry(`has ${values.length} numbers in ${name}, but needs ${wanted}`);
  }
}

function checkHierarchyOptions({ borders = 'locked', bounds }: BuildHierarchyOptions): void {
  if (borders !== 'locked' && borders !== 'free') {
    throw new AshlarError('bad-option', `A hierarchy's borders are 'locked' or 'free', not ${borders}.`);
  }
  if (bounds && !(bounds.min?.length === 3 && bounds.max?.length === 3)) {
    const wanted = '{ min: [x, y, z], max: [x, y, z] }';
    throw new AshlarError('bad-option', `A hierarchy's bounds are ${wanted}, not ${JSON.stringify(bounds)}.`);
  }
}

function toFloats(values: ArrayLike<number>): Float32Array {
  return values instanceof Float32Array ? values : new Float32Array(values);
}

function toIndices(indices: ArrayLike<number>, vertexCount: number): Uint32Array {
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] >>> 0 !== indices[at] || indices[at] >= vertexCount) {
      throw badGeometry(`has ${vertexCount} vertices, but index ${at} is ${indices[at]}`);
    }
  }
  return indices instanceof Uint32Array ? indices : new Uint32Array(indices);
}

export function badGeometry(problem: string): AshlarError {
  return new AshlarError('bad-geometry', `The geometry ${problem}.`);
}
