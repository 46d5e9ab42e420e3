import { linearToSrgb } from '@ashlar/core';
import { LINEAR, packCorner } from '@ashlar/mesh/internal';
import { QUAD_CORNER_BITS, QUAD_FULL_LIGHT, QUAD_LIGHT_BITS, QUAD_UNOCCLUDED } from '@ashlar/wgsl';
import type { Look } from '../models/look.ts';

const LEVEL_MASK = (1 << QUAD_LIGHT_BITS) - 1;
/** Brightness goes about as this power of the sky's level. */
const SKY_POWER = 4;

/** The mean colour and light of some quads. */
export class Tally {
  #area = 0;
  #offsets = 0;
  /** A bit for each of the 64 columns of blocks that may lie behind a cell's face, and how many are set. */
  #lowColumns = 0;
  #highColumns = 0;
  #columnCount = 0;
  #weight = 0;
  #red = 0;
  #green = 0;
  #blue = 0;
  #sky = 0;
  #block = 0;
  #brightness = 0;

  get isEmpty(): boolean {
    return this.#weight === 0;
  }

  /** In square blocks. Quads that lie behind one another count once. */
  get coverage(): number {
    return Math.min(this.#area, this.#columnCount);
  }

  /** Of their mean plane. */
  get offset(): number {
    return this.#offsets / this.#area;
  }

  get corner(): number {
    const mean = (sum: number): number => Math.round(sum / this.#weight);
    return packCorner(mean(this.#sky), mean(this.#block), mean(this.#brightness));
  }

  /** The tint, as 0xRRGGBB, that gives a sprite of the linear colour `base` the mean colour. */
  tint(base: readonly number[]): number {
    const byte = (sum: number, channel: number): number =>
      Math.round(255 * linearToSrgb(Math.min(1, sum / this.#weight / base[channel] || 0)));
    return (byte(this.#red, 0) << 16) | (byte(this.#green, 1) << 8) | byte(this.#blue, 2);
  }

  /** Adds the placed quad at `words[at]`. A lit quad is the likelier to be in view, as on the outside of a tree. */
  addQuad({ area, color, isEmissive }: Look, words: Uint32Array, at: number, offset: number, column: number): void {
    let [sky, block, brightness] = [0, 0, 0];
    for (let vertex = 0; vertex < 4; vertex++) {
      const corner = words[at + 1 + (vertex >> 1)] >>> ((vertex & 1) * QUAD_CORNER_BITS);
      sky += (corner & LEVEL_MASK) / 4;
      block += (isEmissive ? QUAD_FULL_LIGHT : (corner >> QUAD_LIGHT_BITS) & LEVEL_MASK) / 4;
      brightness += ((corner >> (2 * QUAD_LIGHT_BITS)) & QUAD_UNOCCLUDED) / 4;
    }
    const tint = words[at + 3];
    const weight = area * 2 ** (Math.max(sky, block) / 4 + brightness / 8);
    if (((column < 32 ? this.#lowColumns : this.#highColumns) & (1 << column)) === 0) this.#columnCount++;
    if (column < 32) this.#lowColumns |= 1 << column;
    else this.#highColumns |= 1 << column;
    this.#area += area;
    this.#offsets += area * offset;
    this.#weight += weight;
    this.#red += weight * color[0] * LINEAR[(tint >> 16) & 255];
    this.#green += weight * color[1] * LINEAR[(tint >> 8) & 255];
    this.#blue += weight * color[2] * LINEAR[tint & 255];
    this.#sky += weight * sky;
    this.#block += weight * block;
    this.#brightness += weight * brightness;
  }

  /** Takes the sky light of a brighter tally, and darkens its own colour to make up for that. */
  lightLike(other: Tally): this {
    const sky = (other.#sky / other.#weight) * this.#weight;
    if (!(sky > this.#sky)) return this;
    const dimming = (this.#sky / sky) ** SKY_POWER;
    this.#red *= dimming;
    this.#green *= dimming;
    this.#blue *= dimming;
    this.#sky = sky;
    return this;
  }

  /** Lays another tally over this one, so that it makes up `share` of the mean, or all of it if this one is empty. */
  cover(other: Tally, share: number): this {
    if (other.isEmpty) return this;
    const [own, added] =
      this.#weight > 0 ? [(1 - share) / this.#weight, share / other.#weight] : [0, 1 / other.#weight];
    this.#weight = 1;
    this.#red = own * this.#red + added * other.#red;
    this.#green = own * this.#green + added * other.#green;
    this.#blue = own * this.#blue + added * other.#blue;
    this.#sky = own * this.#sky + added * other.#sky;
    this.#block = own * this.#block + added * other.#block;
    this.#brightness = own * this.#brightness + added * other.#brightness;
    return this;
  }
}
