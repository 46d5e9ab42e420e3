import {
  QUAD_AXIS_BITS,
  QUAD_CORNER_BITS,
  QUAD_FLIPPED,
  QUAD_LEVEL_SHIFT,
  QUAD_TEMPLATE_SHIFT,
  QUAD_WORDS,
} from '@ashlar/wgsl';
import { copyQuad, ENCODED_WORDS, ENCODING_VERSION } from '../quad/encoding.ts';
import type { RenderLayer } from '../quad/properties.ts';
import type { QuadView } from '../quad/quad-view.ts';
import { withRoom } from '../with-room.ts';
import { boundCluster } from './cluster-bounds.ts';
import { brighterCorner, CLUSTER_FLOATS, CLUSTER_QUADS, type PackedSection, renumberTemplates } from './layout.ts';
import { TemplateTable } from './template-table.ts';
import {
  FACINGS,
  LAYERS,
  RULE_FLOORS,
  RULE_HAS_FLOORS,
  RULE_TINT,
  RULE_WORDS,
  TemplateTraits,
} from './template-traits.ts';

/**
 * Sorts placed quads by layer and facing, and cuts them into clusters. Quads of one layer and facing stay in the order
 * in which they were added, so add them block by block. One packer serves any number of sections, one after another.
 *
 * @example
 * const top = packer.intern(quad, 'solid'); // once
 * packer.add(top, 3, 0, 7, OPEN_CORNER, OPEN_CORNER, OPEN_CORNER, OPEN_CORNER, 0xffffff, false);
 * const section = packer.finish([16, 0, -32]);
 * postMessage(section, sectionBuffers(section)); // there: store.set(key, section)
 */
export class SectionPacker {
  readonly #templates = new TemplateTable();
  readonly #traits = new TemplateTraits();
  /** How many quads each pair of layer and facing has. */
  readonly #buckets = new Int32Array(LAYERS * FACINGS);
  #words: Int32Array = new Int32Array(256 * QUAD_WORDS);
  #wordCount = 0;
  /** By template, its index among those of the section being finished. Stale unless that list agrees. */
  #localIndices: Int32Array = new Int32Array(16);

  /** Templates are kept for the packer's life: make a new one when it has collected too many. */
  get templateCount(): number {
    return this.#templates.count;
  }

  /** The number by which `add` knows a quad; equal quads get the same. `layer` is for a quad that names none. */
  intern(quad: QuadView, layer: RenderLayer = 'solid'): number {
    const known = this.#templates.count;
    const template = this.#templates.retain(quad, layer);
    if (template === known) this.#traits.set(template, this.#templates.get(template));
    return template;
  }

  /** A reused view of an interned quad. */
  template(template: number): QuadView {
    return this.#templates.get(template);
  }

  /**
   * Places a template at a block, 0 to 15 on each axis, with corners from `packCorner` and an sRGB tint. Applies the
   * template's lightmaps, and drops occlusion or tint if it takes none. `flipped` splits it from corner 1 to corner 3.
   * Nothing is checked: this is a mesher's inner loop.
   */
  add(
    template: number,
    x: number,
    y: number,
    z: number,
    corner0: number,
    corner1: number,
    corner2: number,
    corner3: number,
    tint: number,
    flipped: boolean,
  ): void {
    const at = this.#wordCount;
    if (at === this.#words.length) this.#words = withRoom(this.#words, at + QUAD_WORDS);
    const words = this.#words;
    const { rules } = this.#traits;
    const rule = template * RULE_WORDS;
    words[at] = x | (y << QUAD_AXIS_BITS) | (z << (2 * QUAD_AXIS_BITS)) | (template << QUAD_TEMPLATE_SHIFT);
    if (rules[rule + RULE_HAS_FLOORS] !== 0) {
      corner0 = brighterCorner(corner0, rules[rule + RULE_FLOORS]);
      corner1 = brighterCorner(corner1, rules[rule + RULE_FLOORS + 1]);
      corner2 = brighterCorner(corner2, rules[rule + RULE_FLOORS + 2]);
      corner3 = brighterCorner(corner3, rules[rule + RULE_FLOORS + 3]);
    }
    words[at + 1] = corner0 | (corner1 << QUAD_CORNER_BITS);
    words[at + 2] = corner2 | (corner3 << QUAD_CORNER_BITS);
    words[at + 3] = (tint & 0xffffff) | rules[rule + RULE_TINT] | (flipped ? QUAD_FLIPPED : 0);
    this.#buckets[rules[rule]]++;
    this.#wordCount = at + QUAD_WORDS;
  }

  /** Returns the quads added so far as a section, and starts the next. Their places count cells of 2^level blocks. */
  finish(origin: readonly [number, number, number], level = 0): PackedSection {
    const clusters = cutClusters(this.#buckets);
    const quads = this.#sort(level);
    for (let at = 0; at < clusters.length; at += CLUSTER_FLOATS) boundCluster(quads, this.#traits.shapes, clusters, at);
    const templates = this.#localize(quads);
    this.discard();
    return { version: ENCODING_VERSION, origin: [...origin], quads, clusters, templates };
  }

  /** Forgets the quads added since the last `finish`. */
  discard(): void {
    this.#wordCount = 0;
    this.#buckets.fill(0);
  }

  /** A counting sort, which is stable. It turns each bucket's count into the place of its next quad. */
  #sort(level: number): Uint32Array {
    const next = this.#buckets;
    for (let bucket = 0, word = 0; bucket < next.length; bucket++) {
      const count = next[bucket];
      next[bucket] = word;
      word += count * QUAD_WORDS;
    }
    const words = this.#words;
    const { rules } = this.#traits;
    const quads = new Uint32Array(this.#wordCount);
    for (let from = 0; from < quads.length; from += QUAD_WORDS) {
      const bucket = rules[(words[from] >>> QUAD_TEMPLATE_SHIFT) * RULE_WORDS];
      const to = next[bucket];
      next[bucket] = to + QUAD_WORDS;
      quads[to] = words[from];
      quads[to + 1] = words[from + 1];
      quads[to + 2] = words[from + 2];
      quads[to + 3] = words[from + 3] | (level << QUAD_LEVEL_SHIFT);
    }
    return quads;
  }

  /** Numbers the section's templates by first use, so that the result does not depend on what was packed before. */
  #localize(quads: Uint32Array): Int32Array {
    this.#localIndices = withRoom(this.#localIndices, this.templateCount);
    const local = this.#localIndices;
    const used: number[] = [];
    for (let at = 0; at < quads.length; at += QUAD_WORDS) {
      const template = quads[at] >>> QUAD_TEMPLATE_SHIFT;
      if (local[template] >= used.length || used[local[template]] !== template)
        local[template] = used.push(template) - 1;
    }
    renumberTemplates(quads, local);
    const templates = new Int32Array(used.length * ENCODED_WORDS);
    for (let index = 0; index < used.length; index++) {
      const { words, offset } = this.#templates.get(used[index]);
      copyQuad(words, offset, templates, index * ENCODED_WORDS);
    }
    return templates;
  }
}

/** Clusters with their ranges and layers. A layer that fits in one cluster is not split by facing: one costs less. */
function cutClusters(buckets: Int32Array): Float32Array {
  const ranges: number[] = [];
  let first = 0;
  for (let layer = 0; layer < LAYERS; layer++) {
    const facings = buckets.subarray(layer * FACINGS, (layer + 1) * FACINGS);
    const total = facings.reduce((sum, count) => sum + count);
    for (const count of total <= CLUSTER_QUADS ? [total] : facings) {
      for (let done = 0; done < count; done += CLUSTER_QUADS) {
        ranges.push(first + done, Math.min(CLUSTER_QUADS, count - done), layer);
      }
      first += count;
    }
  }
  const clusters = new Float32Array((ranges.length / 3) * CLUSTER_FLOATS);
  for (let at = 0; at < ranges.length; at++) clusters[Math.floor(at / 3) * CLUSTER_FLOATS + (at % 3)] = ranges[at];
  return clusters;
}
