import type { Bounds } from '@ashlar/core';
import type { QuadSection, SectionKey } from '@ashlar/mesh';
import {
  InstanceLayout,
  QUAD_AXIS_BITS,
  QUAD_TEMPLATE_SHIFT,
  QUAD_WORDS,
  SOURCE_QUADS,
  structWords,
} from '@ashlar/wgsl';
import { Lease, type Leased } from '../gpu/lease.ts';
import type { QuadObject } from '../scene/quad-object.ts';
import type { Batch } from './batches.ts';
import { unionOf } from './extent.ts';
import { uploadSection } from './quad-section.ts';
import { QuadTemplates } from './quad-templates.ts';
import type { Residency } from './residency.ts';
import type { Identity, Part, Resident, ResidentEvents } from './resident.ts';
import { boxAround } from './spheres.ts';

type QuadPart = Part & { readonly box: Bounds };

/** An instance for each layer of each section, all with the one transform. */
export class QuadResident implements Resident {
  parts: readonly QuadPart[] = [];
  bounds: Bounds | undefined;
  readonly #residency: Residency;
  readonly #object: QuadObject;
  readonly #transform: number;
  readonly #templates: QuadTemplates;
  readonly #batch: Batch;
  readonly #sections = new Map<SectionKey, Leased<QuadPart[]> & Pick<QuadSection, 'origin'>>();
  readonly #stale: Set<SectionKey>;

  constructor(residency: Residency, object: QuadObject, transform: number, lease: Lease, events: ResidentEvents) {
    const { quads } = object;
    this.#residency = residency;
    this.#object = object;
    this.#transform = transform;
    this.#templates = residency.templates.acquire(quads, lease, (own) => new QuadTemplates(residency, quads, own));
    this.#batch = residency.batches.forQuads(lease);
    this.#stale = new Set(quads.sections.keys());
    const stop = quads.changed.on((key) => {
      this.#stale.add(key);
      events.stale();
    });
    lease.onRelease(() => {
      stop();
      for (const section of this.#sections.values()) section.lease.release();
    });
  }

  update(): void {
    this.#templates.update();
    for (const key of this.#stale) {
      this.#sections.get(key)?.lease.release();
      this.#sections.delete(key);
    }
    for (const key of this.#stale) {
      const section = this.#object.quads.sections.get(key);
      if (section)
        this.#sections.set(key, { ...Lease.of((lease) => this.#place(section, lease)), origin: section.origin });
      this.#stale.delete(key);
    }
    // By position, since the order in which workers finished must not decide a tie in depth.
    this.parts = [...this.#sections.values()]
      .sort(({ origin: a }, { origin: b }) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0])
      .flatMap(({ value }) => value);
    this.bounds = unionOf(this.parts.map(({ box }) => box));
  }

  #place(section: QuadSection, lease: Lease): QuadPart[] {
    const { heap, sections } = this.#residency;
    return sections
      .acquire(section, lease, (own) => uploadSection(heap, section, own))
      .map((run) => {
        const record = structWords(InstanceLayout, {
          ...run,
          origin: section.origin,
          transform: this.#transform,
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
          box: boxAround(run.sphere, section.origin),
          batch: this.#batch,
          doubleSided: false,
          quadTraits: this.#templates.traits,
          identify: (cluster, triangle) => this.#identify(section, 2 * run.firstQuads[cluster] + triangle),
        };
      });
  }

  #identify({ origin, quads }: QuadSection, triangle: number): Identity {
    const word = quads[(triangle >> 1) * QUAD_WORDS];
    const [x, y, z] = origin.map((start, axis) => start + ((word >>> (axis * QUAD_AXIS_BITS)) % 2 ** QUAD_AXIS_BITS));
    const face = this.#templates.faces[word >>> QUAD_TEMPLATE_SHIFT];
    return { object: this.#object, triangle, block: [x, y, z], face };
  }
}
