import { srgbToLinear } from '@ashlar/core';
import { DIRECTIONS, type Direction, type QuadView, type Sprite } from '@ashlar/mesh';
import { FACE_STEPS, packDirection, packUnormPair, type QuadStore } from '@ashlar/mesh/internal';
import {
  QUAD_EMISSIVE,
  QUAD_GLINT,
  QUAD_SPECIAL_GLINT,
  QUADS_HAVE_COLORS,
  QUADS_HAVE_CURVED_NORMALS,
  QUADS_HAVE_GLINT,
  QuadCornerLayout,
  QuadTemplateLayout,
  structWords,
} from '@ashlar/wgsl';
import { Lease, type Leased } from '../gpu/lease.ts';
import { powerOfTwoAbove } from '../gpu/limits.ts';
import type { Residency } from './residency.ts';
import type { Animation, ResidentSprite } from './sprites.ts';

const TEMPLATE_WORDS = QuadTemplateLayout.words + 4 * QuadCornerLayout.words;
const GLINT_FLAGS = { none: 0, standard: QUAD_GLINT, special: QUAD_GLINT | QUAD_SPECIAL_GLINT };

/** In the order of `DIRECTIONS`. */
const FACE_SHADES = [0.5, 1, 0.8, 0.8, 0.6, 0.6];

/** The templates of some packed quads in the heap, kept up with their changes. */
export class QuadTemplates {
  /** The address of a word that holds the table's address, so that the table can move as it grows. */
  readonly pointer: number;
  /** The QUADS_HAVE_* bits of every template that it has held. */
  traits = 0;
  /** The light face of each template as it was uploaded. */
  readonly faces: Direction[] = [];
  /** Those of the sprites that it has met. */
  readonly animations: Animation[] = [];
  readonly #residency: Residency;
  readonly #quads: QuadStore;
  readonly #lease: Lease;
  readonly #sprites = new Map<Sprite, ResidentSprite>();
  readonly #stale = new Set<number>();
  #table: Leased<number> | undefined;
  #capacity = 0;

  constructor(residency: Residency, quads: QuadStore, lease: Lease) {
    this.#residency = residency;
    this.#quads = quads;
    this.#lease = lease;
    this.pointer = residency.heap.allocate(1, lease);
    lease.onRelease(quads.templateChanged.on((index) => this.#stale.add(index)));
    lease.onRelease(() => this.#table?.lease.release());
  }

  update(): void {
    const { heap } = this.#residency;
    const count = this.#quads.templateCount;
    if (!this.#table || count > this.#capacity) {
      const larger = Lease.of((lease) => heap.allocate(powerOfTwoAbove(count) * TEMPLATE_WORDS, lease));
      this.#table?.lease.release();
      this.#table = larger;
      this.#capacity = powerOfTwoAbove(count);
      heap.write(this.pointer, Uint32Array.of(larger.value));
      for (let index = 0; index < count; index++) this.#stale.add(index);
    }
    for (const index of this.#stale) {
      this.faces[index] = this.#quads.template(index).lightFace();
      heap.write(this.#table.value + index * TEMPLATE_WORDS, this.#encode(this.#quads.template(index)));
    }
    this.#stale.clear();
  }

  #acquire(sprite: Sprite): ResidentSprite {
    const resident = this.#residency.sprites.acquire(sprite, this.#lease);
    this.#sprites.set(sprite, resident);
    if (resident.animation) this.animations.push(resident.animation);
    return resident;
  }

  #encode(quad: QuadView): Uint32Array {
    const sprite = this.#quads.atlas.find(quad);
    const resident = this.#sprites.get(sprite) ?? this.#acquire(sprite);
    const flags = (quad.emissive() ? QUAD_EMISSIVE : 0) | GLINT_FLAGS[quad.glint() ?? 'none'];
    if (flags & QUAD_GLINT) this.traits |= QUADS_HAVE_GLINT;
    const firstNormal = shadingNormal(quad, 0).join();

    const words = new Uint32Array(TEMPLATE_WORDS);
    const address = quad.renderLayer() === 'cutout' ? resident.unmipped : resident.mipped;
    structWords(QuadTemplateLayout, { sprite: address, flags }, words);
    const us = inset([0, 1, 2, 3].map((corner) => (quad.u(corner) - sprite.minU) / (sprite.maxU - sprite.minU)));
    const vs = inset([0, 1, 2, 3].map((corner) => (quad.v(corner) - sprite.minV) / (sprite.maxV - sprite.minV)));
    for (let corner = 0; corner < 4; corner++) {
      const [alpha, ...encoded] = [24, 16, 8, 0].map((shift) => ((quad.color(corner) >>> shift) & 0xff) / 255);
      const [red, green, blue] = encoded.map(srgbToLinear);
      const [x, y, z] = shadingNormal(quad, corner);
      if (quad.color(corner) !== 0xffffffff) this.traits |= QUADS_HAVE_COLORS;
      if ([x, y, z].join() !== firstNormal) this.traits |= QUADS_HAVE_CURVED_NORMALS;
      const values = {
        position: quad.copyPos(corner),
        uv: [us[corner], vs[corner]],
        color: [packUnormPair(red, green), packUnormPair(blue, alpha)],
        normal: packDirection(x, y, z),
        shade: shadeOf(x, y, z),
      };
      structWords(QuadCornerLayout, values, words, QuadTemplateLayout.words + corner * QuadCornerLayout.words);
    }
    return words;
  }
}

/** Draws the corners in by a hair, so that a pixel on the quad's very edge does not take the texel beyond it. */
function inset(values: readonly number[]): number[] {
  const middle = (Math.min(...values) + Math.max(...values)) / 2;
  const hair = 2 ** -15;
  return values.map((value) => value + (value > middle || value === 1 ? -hair : hair));
}

/** A quad with no diffuse shade is lit as if it faced up, whichever way it is turned. */
function shadingNormal(quad: QuadView, corner: number): readonly number[] {
  if (!quad.diffuseShade()) return [0, 1, 0];
  if (quad.shadeMode() === 'vanilla') return FACE_STEPS[DIRECTIONS.indexOf(quad.lightFace())];
  return quad.copyNormal(corner) ?? quad.faceNormal();
}

/** The six faces' shades, weighted by how far a normal leans toward each. */
function shadeOf(x: number, y: number, z: number): number {
  const leans = FACE_STEPS.map((face) => Math.max(0, face[0] * x + face[1] * y + face[2] * z));
  const total = leans.reduce((sum, lean) => sum + lean);
  return total > 0 ? leans.reduce((sum, lean, face) => sum + lean * FACE_SHADES[face], 0) / total : 1;
}
