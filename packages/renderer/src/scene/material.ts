import { AshlarError, linearColor, type MaterialData, Signal, type TextureMap } from '@ashlar/core';
import { disposedError, pixelsProblem } from '@ashlar/core/internal';
import { RenderTarget } from '../frame-buffer/render-target.ts';
import { snapshotOf } from './snapshot.ts';

export const MAP_NAMES = ['baseColorMap', 'metallicRoughnessMap', 'normalMap', 'occlusionMap', 'emissiveMap'] as const;

/** A texture map whose image may be a render target, which has no mip levels and no alpha for a mask. */
export interface MaterialMap extends Omit<TextureMap, 'image'> {
  readonly image: TextureMap['image'] | RenderTarget;
}

/** A material's properties: those that a file can give, with maps that may be render targets. */
export interface MaterialOptions extends Omit<MaterialData, `${string}Map`> {
  /** sRGB. */
  readonly baseColorMap?: MaterialMap;
  /** Roughness in green, metalness in blue. */
  readonly metallicRoughnessMap?: MaterialMap;
  readonly normalMap?: MaterialMap;
  /** In red. */
  readonly occlusionMap?: MaterialMap;
  /** sRGB. */
  readonly emissiveMap?: MaterialMap;
}

/** A material as the GPU takes it, of a mesh or of strokes. */
export type Finish = MaterialOptions & { readonly stroke?: { readonly width: number; readonly points: boolean } };

const NUMBERS = [
  'opacity',
  'metallic',
  'roughness',
  'emissiveStrength',
  'normalScale',
  'occlusionStrength',
  'alphaCutoff',
] as const;
const WRAPS = ['repeat', 'mirror-repeat', 'clamp-to-edge'];
const FILTERS = ['nearest', 'linear'];
const KNOWN = ['name', 'baseColor', 'emissive', 'alphaMode', 'doubleSided', 'unlit', ...NUMBERS, ...MAP_NAMES];
const MAP_CHOICES = {
  wrapU: WRAPS,
  wrapV: WRAPS,
  magFilter: FILTERS,
  minFilter: FILTERS,
  mipmapFilter: ['none', ...FILTERS],
  uvSet: [0, 1],
};
const KNOWN_IN_MAPS = ['image', ...Object.keys(MAP_CHOICES), 'offset', 'rotation', 'scale'];

/**
 * glTF's metallic-roughness material. Any number of meshes can share one.
 *
 * @example
 * const brass = new Material({ baseColor: '#e1c16e', metallic: 1, roughness: 0.3 });
 * brass.set({ roughness: 0.6 });
 */
export class Material {
  /** @internal */
  readonly changed: Signal = new Signal();
  #properties: MaterialOptions = {};

  constructor(options: MaterialOptions = {}) {
    this.set(options);
  }

  /** What has been set. Change it with `set`. */
  get properties(): MaterialOptions {
    return this.#properties;
  }

  /** Changes some properties and keeps the others. `undefined` restores a default. */
  set(changes: MaterialOptions): this {
    const own = { ...changes };
    checkMaterial(own);
    for (const name of MAP_NAMES) if (own[name]) own[name] = snapshotOf(own[name]);
    this.#properties = snapshotOf({ ...this.#properties, ...own });
    this.changed.emit();
    return this;
  }
}

function checkMaterial(material: MaterialOptions): void {
  checkNames('', material, KNOWN);
  for (const color of [material.baseColor, material.emissive]) if (color !== undefined) linearColor(color);
  for (const name of NUMBERS) {
    if (!Number.isFinite(material[name] ?? 0)) throw badMaterial(`needs a number for ${name}, not ${material[name]}`);
  }
  checkChoice('alphaMode', material.alphaMode, ['opaque', 'mask', 'blend']);
  for (const name of ['doubleSided', 'unlit'] as const) checkChoice(name, material[name], [true, false]);
  for (const name of MAP_NAMES) if (material[name]) checkMap(name, material[name]);
}

function checkMap(name: string, map: MaterialMap): void {
  if (map.image instanceof RenderTarget && map.image.isDisposed) throw disposedError('render target');
  const problem = map.image instanceof RenderTarget ? undefined : pixelsProblem(map.image);
  if (problem) throw badMaterial(`has a ${name} whose image ${problem}`);
  for (const field of ['offset', 'scale'] as const) {
    const pair = map[field] ?? [0, 0];
    if (pair.length !== 2 || !pair.every(Number.isFinite))
      throw badMaterial(`needs two numbers as ${name}.${field}, not ${pair}`);
  }
  if (!Number.isFinite(map.rotation ?? 0)) throw badMaterial(`needs a number as ${name}.rotation, not ${map.rotation}`);
  for (const [field, choices] of Object.entries(MAP_CHOICES)) {
    checkChoice(`${name}.${field}`, map[field as keyof typeof MAP_CHOICES], choices);
  }
  checkNames(` in its ${name}`, map, KNOWN_IN_MAPS);
}

function checkNames(where: string, properties: object, known: readonly string[]): void {
  const unknown = Object.keys(properties).find((name) => !known.includes(name));
  if (unknown) throw badMaterial(`has no property "${unknown}"${where}. It has: ${known.join(', ')}`);
}

function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw badMaterial(`cannot have ${JSON.stringify(value)} as ${name}. Use one of: ${choices.join(', ')}`);
}

function badMaterial(problem: string): AshlarError {
  return new AshlarError('bad-material', `A material ${problem}.`);
}
