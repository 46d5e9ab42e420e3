import { type Place, SECTION_CELLS } from '../world/cells.ts';
import { Section } from '../world/section.ts';

/** A cell's light is a byte of two channels. A channel is named by the shift of its four bits. */
export const SKY = 4;
export const BLOCK = 0;
export type Channel = typeof SKY | typeof BLOCK;
export const MAX_LIGHT = 15;

/** Shared by every section that is wholly under open sky, or wholly dark. Never written. */
export const OPEN_SKY: Uint8Array = new Uint8Array(SECTION_CELLS).fill(MAX_LIGHT << SKY);
export const DARKNESS: Uint8Array = new Uint8Array(SECTION_CELLS);

export const NO_BLOCKS = new Section(0, 0, 0);

/** How a block state treats light. */
export interface LightTraits {
  /** Levels lost on entering the block. At least one is lost anyway, except by sky light that falls straight down. */
  readonly opacity: number;
  readonly emission: number;
  /** A bit for each face that light does not cross. */
  readonly sealed: number;
}

/** The light of one section, which need not hold any blocks. */
export class LightSection implements Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The sky heights of its column. */
  readonly heights: Int32Array;
  /** The lit sections beside it, by face. */
  readonly neighbors: (LightSection | undefined)[] = new Array(6).fill(undefined);
  blocks: Section = NO_BLOCKS;
  levels: Uint8Array = DARKNESS;
  /** Its levels came from a file, and so may hold light from sections that are not lit here. */
  isStored = false;
  /** While an update writes to the section: its levels from before. */
  previous: Uint8Array | undefined = undefined;

  constructor(x: number, y: number, z: number, heights: Int32Array) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.heights = heights;
  }

  get byteLength(): number {
    return this.levels === OPEN_SKY || this.levels === DARKNESS ? 0 : SECTION_CELLS;
  }

  seesSky(cell: number): boolean {
    return this.y * 16 + (cell >> 8) > this.heights[cell & 255];
  }
}

/** Where in a cell's index lies the coordinate that a step through the face changes. */
export function axisShift(face: number): number {
  return 8 - 4 * (face >> 1);
}

/** By face: the 256 cells that touch it. */
export const FACE_CELLS: readonly Uint16Array[] = Array.from({ length: 6 }, (_, face) =>
  Uint16Array.from({ length: SECTION_CELLS }, (_, cell) => cell).filter(
    (cell) => ((cell >> axisShift(face)) & 15) === 15 * (face & 1),
  ),
);
