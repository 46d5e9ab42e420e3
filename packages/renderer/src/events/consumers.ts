import { AshlarError, type Vector3Like } from '@ashlar/core';
import { toTriple } from '@ashlar/core/internal';
import { MeshBuilder, type PackQuadsOptions, packQuads, type QuadEmitter } from '@ashlar/mesh';
import type { Drawable } from '../scene/drawable.ts';
import { QuadObject } from '../scene/quad-object.ts';
import { snapshotOf } from '../scene/snapshot.ts';
import { Lines, type LinesStyle } from '../scene/strokes.ts';
import type { Consumers } from './context.ts';
import type { Guard } from './guard.ts';

const NO_LINES = { positions: [] };

/** Gathers what listeners draw, and turns it into objects that last for one frame. */
export class Gatherer implements Consumers {
  readonly #eye: readonly number[];
  readonly #quads: { builder: MeshBuilder; options: PackQuadsOptions; origin: readonly number[] }[] = [];
  /** Neighbours of one style share an object. Their points count from the eye, where floats are finest. */
  readonly #lines: { style: LinesStyle; key: string; positions: number[] }[] = [];
  #open = true;

  constructor(eye: ArrayLike<number>) {
    this.#eye = toTriple(eye);
  }

  quads({ origin = [0, 0, 0], ...options }: PackQuadsOptions & { readonly origin?: Vector3Like } = {}): QuadEmitter {
    this.#checkOpen();
    const builder = new MeshBuilder();
    // Bad options are refused now, while the listener that gave them can be named.
    packQuads(builder.build(), options);
    this.#quads.push({ builder, options, origin: finitePoint(origin) });
    return builder.emitter;
  }

  line(from: Vector3Like, to: Vector3Like, style: LinesStyle = {}): void {
    this.#checkOpen();
    const ends = [...finitePoint(from), ...finitePoint(to)].map((value, at) => value - this.#eye[at % 3]);
    const key = JSON.stringify([style.color, style.opacity, style.width]);
    if (this.#lines.at(-1)?.key !== key) {
      // As with the options of quads, a bad style is refused now.
      new Lines(NO_LINES, style);
      this.#lines.push({ style: snapshotOf(style), key, positions: [] });
    }
    this.#lines.at(-1)?.positions.push(...ends);
  }

  /** Ends the gathering. Quads that cannot be packed are reported and left out. */
  objects(guard: Guard): Drawable[] {
    this.#open = false;
    const placed = (object: Drawable, position: readonly number[]): Drawable => {
      object.castShadow = false;
      object.position.copy(position);
      return object;
    };
    return [
      ...this.#quads.flatMap(
        ({ builder, options, origin }) =>
          guard(Gatherer, "Packing a listener's quads", () =>
            placed(new QuadObject(builder.build(), options), origin),
          ) ?? [],
      ),
      ...this.#lines.map(({ style, positions }) => placed(new Lines({ positions }, style), this.#eye)),
    ];
  }

  #checkOpen(): void {
    if (!this.#open)
      throw new AshlarError('context-closed', 'Consumers last only while their listener runs. Do not keep them.');
  }
}

function finitePoint(point: Vector3Like): number[] {
  const triple = toTriple(point);
  if (triple.every(Number.isFinite)) return triple;
  throw new AshlarError('bad-argument', `A point needs three finite numbers, not ${triple}.`);
}
