import type { Bounds } from '@ashlar/core';
import { mat4d, transformBounds } from '@ashlar/core/internal';
import { blockOffset, type QuadSection, type SectionKey, storeOf } from '@ashlar/mesh/internal';
import { InstanceLayout, QUAD_TEMPLATE_SHIFT, QUAD_WORDS, SOURCE_QUADS, structWords } from '@ashlar/wgsl';
import { Lease, type Leased } from '../gpu/lease.ts';
import type { QuadObject } from '../scene/quad-object.ts';
import type { Batch } from './batches.ts';
import { Extent, unionOf } from './extent.ts';
import { uploadSection } from './quad-section.ts';
import { QuadTemplates } from './quad-templates.ts';
import type { Identity, Part, Resident, ResidentHost } from './resident.ts';
import type { Animation } from './sprites.ts';

type QuadPart = Part & Pick<QuadSection, 'origin'> & { readonly box: Bounds };

/** An instance for each layer of each section, all with the one transform. */
export class QuadResident implements Resident {
  /** By position, since the order in which workers finished must not decide a tie in depth. */
  parts: QuadPart[] = [];
  readonly #object: QuadObject;
  readonly #host: ResidentHost;
  readonly #templates: QuadTemplates;
  readonly #batch: Batch;
  readonly #sections = new Map<SectionKey, Leased<QuadPart[]>>();
  readonly #extent = new Extent<SectionKey>();
  readonly #stale: Set<SectionKey>;

  constructor(object: QuadObject, host: ResidentHost) {
    const { residency, lease } = host;
    const quads = storeOf(object.quads);
    this.#object = object;
    this.#host = host;
    this.#templates = residency.templates.acquire(quads, lease, (own) => new QuadTemplates(residency, quads, own));
    this.#batch = residency.batches.forQuads(lease);
    this.#stale = new Set(quads.sections.keys());
    const stop = quads.changed.on((key) => {
      this.#stale.add(key);
      host.stale();
    });
    lease.onRelease(() => {
      stop();
      for (const section of this.#sections.values()) section.lease.release();
    });
  }

  get bounds(): Bounds | undefined {
    return this.#extent.bounds;
  }

  get animations(): readonly Animation[] {
    return this.#templates.animations;
  }

  /** Visits only the sections that have changed. All that go are freed before any that come take room. */
  update(): void {
    this.#templates.update();
    this.parts = this.parts.slice();
    for (const key of this.#stale) this.#remove(key);
    const { sections } = storeOf(this.#object.quads);
    const coming: [SectionKey, QuadSection][] = [];
    for (const key of this.#stale) {
      const section = sections.get(key);
      if (section) coming.push([key, section]);
      else this.#settle(key, undefined);
    }
    for (const [key, section] of coming.sort(([, a], [, b]) => compareOrigins(a.origin, b.origin))) {
      const placed = Lease.of((lease) => this.#place(section, lease));
      this.#sections.set(key, placed);
      this.parts.splice(this.#endOf(section.origin), 0, ...placed.value);
      this.#settle(key, unionOf(placed.value.map(({ box }) => box)));
    }
  }

  #remove(key: SectionKey): void {
    const { lease, value: [first, ...others] = [] } = this.#sections.get(key) ?? {};
    if (first) this.parts.splice(this.parts.lastIndexOf(first, this.#endOf(first.origin)), 1 + others.length);
    lease?.release();
    this.#sections.delete(key);
  }

  #settle(key: SectionKey, box: Bounds | undefined): void {
    this.#extent.set(key, box);
    this.#stale.delete(key);
  }

  /** One past the last part that lies at an origin or before it. */
  #endOf(origin: readonly number[]): number {
    let [low, high] = [0, this.parts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareOrigins(this.parts[middle].origin, origin) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #place(section: QuadSection, lease: Lease): QuadPart[] {
    const { heap, sections } = this.#host.residency;
    return sections
      .acquire(section, lease, (own) => uploadSection(heap, section, own))
      .map((run) => {
        const record = structWords(InstanceLayout, {
          ...run,
          origin: section.origin,
          transform: this.#host.transform,
          hierarchy: 0,
          vertexFormat: 0,
          material: this.#templates.pointer,
          batch: this.#batch.number,
          source: SOURCE_QUADS,
          doubleSided: 0,
        });
        return {
          ...run,
          address: heap.store(record, lease),
          origin: section.origin,
          box: transformBounds(run.box, mat4d.translate(mat4d.scaling([1, 1, 1]), section.origin)),
          batch: this.#batch,
          doubleSided: false,
          quadTraits: this.#templates.traits,
          identify: (cluster, triangle) => this.#identify(section, 2 * run.firstQuads[cluster] + triangle),
        };
      });
  }

  #identify({ origin, quads }: QuadSection, triangle: number): Identity {
    const at = (triangle >> 1) * QUAD_WORDS;
    const [x, y, z] = origin.map((start, axis) => start + blockOffset(quads, at, axis));
    const face = this.#templates.faces[quads[at] >>> QUAD_TEMPLATE_SHIFT];
    return { object: this.#object, triangle, block: [x, y, z], face };
  }
}

function compareOrigins(a: readonly number[], b: readonly number[]): number {
  return a[1] - b[1] || a[2] - b[2] || a[0] - b[0];
}
