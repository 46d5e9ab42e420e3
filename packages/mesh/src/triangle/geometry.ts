import { AshlarError, type Bounds, boundsOfPoints, type GeometryData } from '@ashlar/core';

const COMPONENTS = { positions: 3, normals: 3, tangents: 4, uvs: 2, uvs1: 2, colors: 4 } as const;

/** `GeometryData` whose lists may be plain arrays, or typed arrays of any kind. */
export type GeometryOptions = { readonly [Name in keyof GeometryData]: ArrayLike<number> };

/**
 * A triangle list that any number of meshes can share. It keeps the `Float32Array`s and the `Uint32Array` that it is
 * given, without copying: do not change them afterwards.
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
  readonly vertexCount: number;
  readonly triangleCount: number;
  /** Undefined if there is no finite vertex. */
  readonly bounds: Bounds | undefined;

  constructor(options: GeometryOptions) {
    const { positions, indices } = options;
    if (typeof positions?.length !== 'number' || positions.length % 3 !== 0) {
      throw badGeometry(`needs positions with three numbers a vertex, but has ${positions?.length ?? 'none'}`);
    }
    this.vertexCount = positions.length / 3;
    this.positions = toFloats(positions);
    for (const name of ['normals', 'tangents', 'uvs', 'uvs1', 'colors'] as const) {
      const values = options[name];
      if (!values) continue;
      if (values.length !== this.vertexCount * COMPONENTS[name]) {
        const wanted = `${COMPONENTS[name]} for each of its ${this.vertexCount} vertices`;
        throw badGeometry(`has ${values.length} numbers in ${name}, but needs ${wanted}`);
      }
      this[name] = toFloats(values);
    }

    const corners = indices?.length ?? this.vertexCount;
    if (corners % 3 !== 0) {
      throw badGeometry(
        `has ${corners} ${indices ? 'indices' : 'vertices and no indices'}, but needs three a triangle`,
      );
    }
    this.triangleCount = corners / 3;
    if (indices) this.indices = toIndices(indices, this.vertexCount);
    this.bounds = boundsOfPoints(this.positions);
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
