import { AshlarError, Signal } from '@ashlar/core';
import { QUAD_WORDS } from '@ashlar/wgsl';
import { ENCODED_WORDS, ENCODING_VERSION } from '../quad/encoding.ts';
import type { QuadView } from '../quad/quad-view.ts';
import { SpriteAtlas } from '../sprite/sprite-atlas.ts';
import { checkOrigin, type PackedSection, type QuadSection, renumberTemplates } from './layout.ts';
import { PackedQuads } from './packed-quads.ts';
import { TemplateTable } from './template-table.ts';

export type SectionKey = string | number;

/** Looks inside packed quads. */
export function storeOf(quads: PackedQuads): QuadStore {
  return quads as QuadStore;
}

/** What every `PackedQuads` is: sections by key, and the templates that their placed quads share. */
export class QuadStore extends PackedQuads {
  readonly atlas: SpriteAtlas;
  /** A visible section was set, replaced or deleted, or a section was shown or hidden. */
  readonly changed = new Signal<[key: SectionKey]>();
  /** A template's slot was filled or reused. It fires before `changed` does for the section that uses it. */
  readonly templateChanged = new Signal<[index: number]>();
  readonly #sections = new Map<SectionKey, QuadSection>();
  readonly #hidden = new Map<SectionKey, QuadSection>();
  readonly #slotsBySection = new Map<SectionKey, Int32Array>();
  readonly #templates = new TemplateTable();
  #quadCount = 0;

  constructor(atlas: SpriteAtlas = new SpriteAtlas()) {
    super();
    this.atlas = atlas;
  }

  /** The visible ones. */
  get sections(): ReadonlyMap<SectionKey, QuadSection> {
    return this.#sections;
  }

  /** Placed quads in the visible sections. */
  get quadCount(): number {
    return this.#quadCount;
  }

  /** Slots for templates, used or not. */
  get templateCount(): number {
    return this.#templates.count;
  }

  /** A view that the next call reuses. Its render layer is never null. */
  template(index: number): QuadView {
    if (Number.isInteger(index) && index >= 0 && index < this.templateCount) return this.#templates.get(index);
    throw new AshlarError('bad-index', `There is no template ${index} among ${this.templateCount}. Count from 0.`);
  }

  /** A section, visible or not. */
  get(key: SectionKey): QuadSection | undefined {
    return this.#sections.get(key) ?? this.#hidden.get(key);
  }

  /** A hidden section is kept here, and takes no GPU memory. An unknown key is ignored. */
  setVisible(key: SectionKey, visible: boolean): void {
    const [from, to] = visible ? [this.#hidden, this.#sections] : [this.#sections, this.#hidden];
    const section = from.get(key);
    if (!section) return;
    from.delete(key);
    to.set(key, section);
    this.#quadCount += ((visible ? 1 : -1) * section.quads.length) / QUAD_WORDS;
    this.changed.emit(key);
  }

  /** Adds or replaces a section, in one step. A section with no quads deletes the key. */
  set(key: SectionKey, section: PackedSection, visible = true): void {
    if (section.version !== ENCODING_VERSION) {
      throw new AshlarError(
        'unsupported-version',
        `The section is packed in version ${section.version}, not ${ENCODING_VERSION}. Use one Ashlar in every thread.`,
      );
    }
    checkOrigin(section.origin);
    if (section.quads.length === 0) {
      this.delete(key);
      return;
    }
    // The new templates are taken before the old are let go, so those in both keep their slots.
    const slots = this.#retain(section.templates);
    const filled = slots.filter((slot) => this.#templates.users(slot) === 1);
    const quads = section.quads.slice();
    renumberTemplates(quads, slots);
    this.#release(key);
    const wasVisible = visible ? this.#sections.has(key) : this.#sections.delete(key);
    this.#hidden.delete(key);
    (visible ? this.#sections : this.#hidden).set(key, { origin: section.origin, quads, clusters: section.clusters });
    this.#slotsBySection.set(key, slots);
    if (visible) this.#quadCount += quads.length / QUAD_WORDS;
    for (const slot of filled) this.templateChanged.emit(slot);
    if (visible || wasVisible) this.changed.emit(key);
  }

  /** Returns whether there was such a section. */
  delete(key: SectionKey): boolean {
    this.#release(key);
    this.#slotsBySection.delete(key);
    if (!this.#sections.delete(key)) return this.#hidden.delete(key);
    this.changed.emit(key);
    return true;
  }

  clear(): void {
    for (const key of [...this.#slotsBySection.keys()]) this.delete(key);
  }

  #retain(templates: Int32Array): Int32Array {
    const slots = new Int32Array(templates.length / ENCODED_WORDS);
    let count = 0;
    try {
      for (; count < slots.length; count++) {
        slots[count] = this.#templates.retainWords(templates, count * ENCODED_WORDS);
      }
    } catch (error) {
      while (count > 0) this.#templates.release(slots[--count]);
      throw error;
    }
    return slots;
  }

  #release(key: SectionKey): void {
    for (const slot of this.#slotsBySection.get(key) ?? []) this.#templates.release(slot);
    this.#quadCount -= (this.#sections.get(key)?.quads.length ?? 0) / QUAD_WORDS;
  }
}
