import type { Overrides } from '@ashlar/graph/internal';
import { SOURCE_MESH, SOURCE_QUADS, SOURCE_STROKES, VERTEX_ON_GRID } from '@ashlar/wgsl';
import { type Lease, SharedStore } from '../gpu/lease.ts';
import { RangeAllocator } from '../gpu/range-allocator.ts';
import type { ResidentMaterial } from './material.ts';

/** All that one shading dispatch can serve: materials that differ only in their factors share a batch. */
export interface Batch extends Pick<ResidentMaterial, 'unlit' | 'maps'> {
  /** Small, and used again once the batch is gone. */
  readonly number: number;
  /** Never used again. */
  readonly serial: number;
  readonly source: number;
  readonly vertexFormat: number;
}

/** Specializes a shader for how these batches store positions. See wgsl/shared/mesh-source.wgsl. */
export function positionOverrides(batches: readonly Batch[]): Overrides {
  const meshes = batches.filter(({ source }) => source !== SOURCE_QUADS);
  const onGrid = meshes.filter(({ vertexFormat }) => vertexFormat & VERTEX_ON_GRID).length;
  return { HAS_GRID_POSITIONS: onGrid > 0, HAS_FLOAT_POSITIONS: onGrid === 0 || onGrid < meshes.length };
}

/** Specializes a shader for the sources that it meets. See wgsl/shared/geometry.wgsl. */
export function sourceOverrides(...sources: number[]): Overrides {
  const [HAS_MESHES, HAS_QUADS, HAS_STROKES] = [SOURCE_MESH, SOURCE_QUADS, SOURCE_STROKES].map((source) =>
    sources.includes(source),
  );
  return { HAS_MESHES, HAS_QUADS, HAS_STROKES };
}

export class Batches {
  readonly #store = new SharedStore<string, Batch>();
  readonly #numbers = new RangeAllocator();
  #serial = 0;

  forMesh(source: number, vertexFormat: number, { unlit, maps }: ResidentMaterial, lease: Lease): Batch {
    const key = [source, vertexFormat, unlit, ...maps.map((map) => map?.key)].join(' ');
    return this.#acquire(key, { source, vertexFormat, unlit, maps }, lease);
  }

  forQuads(lease: Lease): Batch {
    return this.#acquire('quads', { source: SOURCE_QUADS, vertexFormat: 0, unlit: false, maps: [] }, lease);
  }

  collect(): void {
    this.#store.collect();
  }

  #acquire(key: string, traits: Omit<Batch, 'number' | 'serial'>, lease: Lease): Batch {
    return this.#store.acquire(key, lease, (own) => {
      const number = this.#numbers.allocate(1);
      own.onRelease(() => this.#numbers.free(number, 1));
      return { number, serial: this.#serial++, ...traits };
    });
  }
}
