import { badVox } from '../errors.ts';
import { type Chunk, chunksOf, type Dictionary } from './chunks.ts';

export type Triple = readonly [number, number, number];

/** A grid of voxels, which the scene may place any number of times. */
export interface VoxModel {
  readonly size: Triple;
  /** x, y, z and a colour index for each. */
  readonly voxels: Uint8Array;
}

/** A transform, a group or a shape. */
export interface VoxNode {
  readonly attributes: Dictionary;
  readonly children: readonly number[];
  readonly layer?: number;
  /** A transform's keyframes. */
  readonly poses?: readonly Dictionary[];
  /** A shape's keyframes. */
  readonly shapes?: readonly { readonly model: number; readonly frame: Dictionary }[];
}

/** A file's chunks, sorted by kind. z is up. */
export interface VoxFile {
  readonly models: VoxModel[];
  readonly nodes: Map<number, VoxNode>;
  readonly layers: Map<number, Dictionary>;
  /** By colour index. */
  readonly materials: Map<number, Dictionary>;
  /** RGBA, starting with colour index 1. */
  palette?: Uint8Array;
}

/** By their numbers in a MATT chunk, which MATL has replaced. */
const OLD_MATERIAL_TYPES = ['_diffuse', '_metal', '_glass', '_emit'];

/** Other chunks are the editor's own: cameras, render settings, notes, and the order in which it shows the palette. */
export function parseVox(bytes: Uint8Array): VoxFile {
  const file: VoxFile = { models: [], nodes: new Map(), layers: new Map(), materials: new Map() };
  let size: Triple | undefined;
  for (const chunk of chunksOf(bytes)) {
    switch (chunk.id) {
      case 'SIZE':
        size = [chunk.int(), chunk.int(), chunk.int()];
        if (size.some((side) => side < 0)) throw badVox(`Model ${file.models.length} has the size ${size.join('x')}`);
        break;
      case 'XYZI':
        if (!size) throw badVox(`Model ${file.models.length} has voxels, but no size`);
        file.models.push({ size, voxels: chunk.bytes(4 * chunk.int()) });
        size = undefined;
        break;
      case 'RGBA':
        file.palette = chunk.bytes(4 * 255);
        break;
      case 'nTRN':
      case 'nGRP':
      case 'nSHP':
        file.nodes.set(chunk.int(), readNode(chunk));
        break;
      case 'LAYR':
        file.layers.set(chunk.int(), chunk.dictionary());
        break;
      case 'MATL':
        file.materials.set(chunk.int(), chunk.dictionary());
        break;
      case 'MATT':
        file.materials.set(chunk.int(), readOldMaterial(chunk));
        break;
    }
  }
  return file;
}

function readNode(chunk: Chunk): VoxNode {
  const attributes = chunk.dictionary();
  if (chunk.id === 'nGRP') return { attributes, children: chunk.list(() => chunk.int()) };
  if (chunk.id === 'nSHP') {
    return { attributes, children: [], shapes: chunk.list(() => ({ model: chunk.int(), frame: chunk.dictionary() })) };
  }
  const [child, _reserved, layer] = [chunk.int(), chunk.int(), chunk.int()];
  return { attributes, children: [child], layer, poses: chunk.list(() => chunk.dictionary()) };
}

function readOldMaterial(chunk: Chunk): Dictionary {
  return new Map([
    ['_type', OLD_MATERIAL_TYPES[chunk.int()] ?? '_diffuse'],
    ['_weight', String(chunk.float())],
  ]);
}
