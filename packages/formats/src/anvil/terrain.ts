import { AshlarError, type BlockSectionData, type BlocksData } from '@ashlar/core';
import { StateTable } from '../builds/state-table.ts';
import { readContent } from '../file-content.ts';
import { checkLimit } from '../limits.ts';
import { type Pause, partOf, type Reading } from '../reading.ts';
import type { FileSource } from '../source.ts';
import { grouped, quote } from '../wording.ts';
import { BiomeTable } from './biomes.ts';
import { type Chunk, readChunk } from './chunk.ts';
import { cropChunk, overlaps } from './crop.ts';
import { RegionFile, regionPlace } from './region-file.ts';

/** How many skipped chunks and regions get a warning each. */
const LISTED_FAILURES = 10;

/** Gathers the chunks of one region or of several. What cannot be read is skipped, with a warning. */
export class Terrain {
  sectionCount = 0;
  readonly #reading: Reading;
  readonly #states = new StateTable();
  readonly #biomes = new BiomeTable();
  readonly #chunks = new Map<string, Chunk>();
  readonly #failures: (readonly [subject: string, error: AshlarError])[] = [];

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  async addRegion(
    name: string,
    bytes: Uint8Array,
    readSibling: FileSource['readResource'],
    pause: Pause,
  ): Promise<void> {
    const { area } = this.#reading;
    const region = await this.attempt(`Region ${quote(name)}`, async () => new RegionFile(bytes));
    if (!region) return;
    const { slots } = region;
    const [regionX, regionZ] = regionPlace(name) ?? (await region.locate(partOf(pause, 0, 1024)));
    for (const [index, slot] of slots.entries()) {
      await pause(index / slots.length);
      const [x, z] = [32 * regionX + slot.x, 32 * regionZ + slot.z];
      if (area && !overlaps(area, 16 * x, 16 * z, 16)) continue;
      const readExternal = async (): Promise<Uint8Array> => {
        const file = `c.${x}.${z}.mcc`;
        const external = await readSibling?.(file);
        if (external) return readContent(external);
        throw new AshlarError('missing-resource', `Its data is in ${quote(file)}, which is not beside the region.`);
      };
      await this.attempt(`Chunk ${x}, ${z} (at block ${16 * x}, ${16 * z})`, async () => {
        const root = await region.read(slot, readExternal, partOf(pause, index, slots.length));
        const chunk = readChunk(root, x, z, this.#states, this.#biomes);
        this.#chunks.set(`${x},${z}`, area ? cropChunk(chunk, area) : chunk);
        this.sectionCount += chunk.sections.length;
      });
      checkLimit('blockSections', this.sectionCount, 'It');
    }
  }

  /** Does the work, or notes why it failed. */
  async attempt<Result>(subject: string, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof AshlarError) || this.#reading.isAborted) throw error;
      this.#failures.push([subject, error]);
      return undefined;
    }
  }

  /** Throws the first failure if there is nothing else. */
  finish(): BlocksData {
    const failures = this.#failures;
    if (this.#chunks.size === 0 && failures.length > 0) throw failures[0][1];
    const { warnings } = this.#reading;
    for (const [subject, { message }] of failures.slice(0, LISTED_FAILURES)) {
      warnings.add(`${subject} is skipped. ${message}`);
    }
    if (failures.length > LISTED_FAILURES)
      warnings.add(`${grouped(failures.length - LISTED_FAILURES)} more are skipped.`);
    const sections = [...this.#chunks.values()].flatMap((chunk) =>
      this.#isSurrounded(chunk) ? chunk.sections : chunk.sections.map(withoutLight),
    );
    const biomes = this.#biomes.names;
    return { states: this.#states.states, sections, ...(biomes.length > 0 && { biomes }) };
  }

  /** Stored light holds only where the chunks around are there too: at an edge, the sky now shines in from the side. */
  #isSurrounded({ x, z }: Chunk): boolean {
    return [-1, 0, 1].every((dx) => [-1, 0, 1].every((dz) => this.#chunks.get(`${x + dx},${z + dz}`)?.isLit));
  }
}

function withoutLight({ light: _, ...section }: BlockSectionData): BlockSectionData {
  return section;
}
