import { memoize } from '@ashlar/core/internal';
import { blockOffset, toSrgb } from '@ashlar/mesh/internal';
import { QUAD_WORDS } from '@ashlar/wgsl';
import { NO_TINT } from '../models/model-spec.ts';
import type { Tint } from './definition.ts';

type Resolved = Exclude<Tint, string | readonly number[]>;

/** Tints by number. Workers write only the numbers, so a tint may be a function, and is run only for visible quads. */
export class TintTable {
  readonly #tints: Resolved[] = [];
  readonly #numberOf = memoize((tint: Resolved) => this.#tints.push(tint) - 1);

  /** Equal tints get one number. */
  add(tint: Tint | undefined): number {
    return tint === undefined ? NO_TINT : this.#numberOf(typeof tint === 'function' ? tint : toSrgb(tint));
  }

  /** As 0xRRGGBB. */
  colorAt(number: number, x: number, y: number, z: number): number {
    const tint = this.#tints[number] ?? NO_TINT;
    return typeof tint === 'function' ? toSrgb(tint(x, y, z)) : tint;
  }

  /** Replaces the numbers in a section's placed quads by their colours. */
  resolve(quads: Uint32Array, origin: readonly number[]): void {
    for (let at = 0; at < quads.length; at += QUAD_WORDS) {
      const number = quads[at + 3] & NO_TINT;
      if (number === NO_TINT) continue;
      const x = origin[0] + blockOffset(quads, at, 0);
      const y = origin[1] + blockOffset(quads, at, 1);
      const z = origin[2] + blockOffset(quads, at, 2);
      quads[at + 3] ^= number ^ this.colorAt(number, x, y, z);
    }
  }
}
