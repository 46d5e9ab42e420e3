import type { ModelData } from '@ashlar/core';
import type { Area, Pack } from '@ashlar/formats';

/** A file at hand, or the absolute URL of one. */
export type Location = Blob | string;

/** What a link needs to know of a model or a pack. */
export interface Origin {
  readonly name: string;
  /** The addresses that the user gave for it, and for what came with it. */
  readonly urls?: readonly string[];
  /** Whether it came from the user's own disk, so that no link can bring it back. */
  readonly isLocal?: boolean;
}

/** A model that can be read, as often as need be. */
export interface Source extends Origin {
  /** The model's key in `files`. A world's folder has none: all of `files` is the world. */
  readonly path?: string;
  /** The model and whatever it may refer to, by paths with forward slashes. */
  readonly files: ReadonlyMap<string, Location>;
  /** Where the model was fetched from. What it refers to is looked for there too. */
  readonly url?: string;
}

export interface PackInUse extends Origin {
  readonly pack: Pack;
}

/** What the user has asked to see. */
export interface Selection {
  /** None for the built-in scene. */
  readonly source?: Source;
  /** The models that came with it, and itself. */
  readonly choices: readonly Source[];
  /** The later wins. */
  readonly packs: readonly PackInUse[];
  readonly area?: Area;
}

/** What reading a source gives. */
export interface Reading {
  readonly data: ModelData;
  /** Of a world: the x and z of all its regions, read or not, counted in regions. */
  readonly regions: readonly (readonly [x: number, z: number])[];
}

/** Says what is going on, and the share of it that is done where that is known. */
export type Report = (text: string, share?: number) => void;
