import type { GeometryData } from '@ashlar/core';
import { withRoom } from '../with-room.ts';
import { RowTable } from './row-table.ts';

/** The floats of each attribute, in the order in which they follow a vertex's point. */
export const COMPONENTS = { normals: 3, uvs: 2, uvs1: 2, colors: 4, tangents: 4 } as const;
export type AttributeName = keyof typeof COMPONENTS;

/**
 * The vertices of all levels, each once. A vertex is a row of floats: its grid point, a normal, and whatever else the
 * geometry has. Vertices at one point, on either side of a seam, share a place.
 */
export class Vertices {
  readonly stride: number;
  /** The geometry has no normals, so these are only for measuring errors. */
  readonly isFlat: boolean;
  /** Where in a row each attribute starts. */
  readonly offsets: Partial<Record<AttributeName, number>> = {};
  /** Fill this, and call `add`. */
  readonly next: Float32Array;
  /** This and `places` are replaced as vertices are added. */
  rows: Float32Array;
  places: Uint32Array;
  readonly #nextBits: Uint32Array;
  readonly #rows: RowTable;
  readonly #points: RowTable;

  constructor(geometry: GeometryData, expected: number) {
    this.isFlat = !geometry.normals;
    this.stride = 3;
    for (const name of Object.keys(COMPONENTS) as AttributeName[]) {
      if (!geometry[name] && name !== 'normals') continue;
      this.offsets[name] = this.stride;
      this.stride += COMPONENTS[name];
    }
    this.next = new Float32Array(this.stride);
    this.#nextBits = new Uint32Array(this.next.buffer);
    this.#rows = new RowTable(this.stride, expected);
    this.#points = new RowTable(3, expected);
    this.rows = new Float32Array(this.#rows.words.buffer);
    this.places = new Uint32Array(expected);
  }

  get count(): number {
    return this.#rows.count;
  }

  get placeCount(): number {
    return this.#points.count;
  }

  /** Returns the number of the vertex in `next`. */
  add(): number {
    const { next, count } = this;
    // Rows are compared by their bits, so -0 becomes 0; and the simplifier must not meet a NaN.
    for (let at = 0; at < next.length; at++) next[at] = Number.isFinite(next[at]) ? next[at] + 0 : 0;
    const vertex = this.#rows.intern(this.#nextBits);
    if (this.rows.length !== this.#rows.words.length) this.rows = new Float32Array(this.#rows.words.buffer);
    if (vertex < count) return vertex;
    this.places = withRoom(this.places, vertex + 1);
    this.places[vertex] = this.#points.intern(this.#nextBits);
    return vertex;
  }
}
