import { linearColor, type Pixels, type TextureMap } from '@ashlar/core';
import {
  LAYER_BLENDED,
  LAYER_MASKED,
  LAYER_OPAQUE,
  MaskLayout,
  MaterialLayout,
  structWords,
  WRAP_CLAMP,
  WRAP_MIRROR,
  WRAP_REPEAT,
} from '@ashlar/wgsl';
import { RenderTarget } from '../frame-buffer/render-target.ts';
import type { Lease } from '../gpu/lease.ts';
import { type Finish, MAP_NAMES } from '../scene/material.ts';
import { mipChain, withLevelTable } from './mipmaps.ts';
import type { Residency } from './residency.ts';
import { type ResidentMap, uvTransformOf } from './textures.ts';

export interface ResidentMaterial {
  readonly address: number;
  readonly layer: number;
  readonly doubleSided: boolean;
  readonly unlit: boolean;
  /** In the order of `MAP_NAMES`. */
  readonly maps: readonly (ResidentMap | undefined)[];
}

const LAYERS = { opaque: LAYER_OPAQUE, mask: LAYER_MASKED, blend: LAYER_BLENDED };
const WRAPS = { repeat: WRAP_REPEAT, 'mirror-repeat': WRAP_MIRROR, 'clamp-to-edge': WRAP_CLAMP };

/** A blended surface casts a shadow where it is more than half opaque. */
const BLENDED_CASTS_ABOVE = 0.505;

export const WHITE_MAP: TextureMap = { image: { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) } };

export function uploadMaterial(residency: Residency, material: Finish, lease: Lease): ResidentMaterial {
  const { alphaMode = 'opaque', unlit = false, doubleSided = false, emissiveStrength = 1 } = material;
  const maps = MAP_NAMES.map((name) => {
    const map = unlit && name !== 'baseColorMap' ? undefined : material[name];
    return map && residency.textures.acquire(map, name === 'baseColorMap' || name === 'emissiveMap', lease);
  });
  const record = structWords(MaterialLayout, {
    baseColor: [...linearColor(material.baseColor ?? '#fff'), material.opacity ?? 1],
    emissive: linearColor(material.emissive ?? '#000').map((channel) => channel * emissiveStrength),
    metallic: saturate(material.metallic ?? 0),
    roughness: saturate(material.roughness ?? 1),
    normalScale: material.normalScale ?? 1,
    occlusionStrength: saturate(material.occlusionStrength ?? 1),
    strokeWidth: material.stroke?.width ?? 0,
    points: Number(material.stroke?.points ?? false),
    mask: alphaMode === 'opaque' || material.stroke ? 0 : uploadMask(residency, material, lease),
  });
  return { address: residency.heap.store(record, lease), layer: LAYERS[alphaMode], doubleSided, unlit, maps };
}

function uploadMask({ heap, alphas }: Residency, material: Finish, lease: Lease): number {
  const map = material.baseColorMap ?? WHITE_MAP;
  const image = map.image instanceof RenderTarget ? WHITE_MAP.image : map.image;
  const { width, height } = image;
  const [a, b, c, d, e, f] = uvTransformOf(map);
  const record = structWords(MaskLayout, {
    uRow: [a, c, e],
    vRow: [b, d, f],
    uvSet: map.uvSet ?? 0,
    opacity: material.opacity ?? 1,
    size: [width, height],
    wrap: [WRAPS[map.wrapU ?? 'repeat'], WRAPS[map.wrapV ?? 'repeat']],
    smoothing: [map.magFilter, map.minFilter, map.mipmapFilter].map((filter) => Number(filter !== 'nearest')),
    lastLevel: map.mipmapFilter === 'none' ? 0 : Math.floor(Math.log2(Math.max(width, height))),
    levels: alphas.acquire(image, lease, (own) =>
      heap.storeBulk(withLevelTable(mipChain(image, false).map(alphaWords)), own),
    ),
    cutoff: material.alphaMode === 'mask' ? (material.alphaCutoff ?? 0.5) : BLENDED_CASTS_ABOVE,
  });
  return heap.store(record, lease);
}

function alphaWords({ width, height, data }: Pixels): Uint32Array {
  const words = new Uint32Array(Math.ceil((width * height) / 4));
  const bytes = new Uint8Array(words.buffer);
  for (let texel = 0; texel < width * height; texel++) bytes[texel] = data[4 * texel + 3];
  return words;
}

function saturate(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
