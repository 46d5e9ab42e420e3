import type { MaterialData, Pixels, TextureMap } from '@ashlar/core';
import { type Material, type Texture, TextureInfo } from '@gltf-transform/core';
import type { EmissiveStrength, Transform } from '@gltf-transform/extensions';

const { WrapMode, MagFilter, MinFilter } = TextureInfo;

const WRAPS: Partial<Record<number, TextureMap['wrapU']>> = {
  [WrapMode.CLAMP_TO_EDGE]: 'clamp-to-edge',
  [WrapMode.MIRRORED_REPEAT]: 'mirror-repeat',
};

const MINIFICATIONS: Partial<Record<number, Pick<TextureMap, 'minFilter' | 'mipmapFilter'>>> = {
  [MinFilter.NEAREST]: { minFilter: 'nearest', mipmapFilter: 'none' },
  [MinFilter.LINEAR]: { minFilter: 'linear', mipmapFilter: 'none' },
  [MinFilter.NEAREST_MIPMAP_NEAREST]: { minFilter: 'nearest', mipmapFilter: 'nearest' },
  [MinFilter.LINEAR_MIPMAP_NEAREST]: { minFilter: 'linear', mipmapFilter: 'nearest' },
  [MinFilter.NEAREST_MIPMAP_LINEAR]: { minFilter: 'nearest', mipmapFilter: 'linear' },
};

const ALPHA_MODES = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' } as const;

type MapName = Extract<keyof MaterialData, `${string}Map`>;

interface Slot {
  readonly name: MapName;
  readonly texture: Texture;
  readonly info: TextureInfo;
}

export interface ConvertedMaterial {
  readonly data: MaterialData;
  /** The file's numbers for the UV sets that the maps know as 0 and 1. */
  readonly uvSets: readonly number[];
}

/** The maps that affect a material's look. */
export function slotsOf(material: Material): Slot[] {
  const slots = [
    ['baseColorMap', material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ['normalMap', material.getNormalTexture(), material.getNormalTextureInfo()],
    ['metallicRoughnessMap', material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ['emissiveMap', material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
    ['occlusionMap', material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
  ] as const;
  const used = isUnlit(material) ? slots.slice(0, 1) : slots;
  return used.flatMap(([name, texture, info]) => (texture && info ? [{ name, texture, info }] : []));
}

export function convertMaterial(
  material: Material,
  imageOf: (texture: Texture) => Pixels | undefined,
  warnings: Set<string>,
): ConvertedMaterial {
  const slots = slotsOf(material);
  const named = slots.map(({ info }) => uvSetOf(info));
  const uvSets = named.every((set) => set < 2) ? [0, 1] : [...new Set(named)].slice(0, 2);
  const maps: { [Name in MapName]?: TextureMap } = {};
  for (const { name, texture, info } of slots) {
    const image = imageOf(texture);
    const uvSet = uvSets.indexOf(uvSetOf(info));
    if (uvSet < 0) warnings.add('Maps on a third UV set are not drawn: a material has two.');
    else if (image) maps[name] = { image, uvSet: uvSet === 0 ? 0 : 1, ...samplingOf(info) };
  }
  const [red, green, blue, opacity] = material.getBaseColorFactor();
  const emission = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength');
  const data: MaterialData = {
    name: material.getName(),
    baseColor: [red, green, blue],
    opacity,
    metallic: material.getMetallicFactor(),
    roughness: material.getRoughnessFactor(),
    emissive: material.getEmissiveFactor(),
    emissiveStrength: emission?.getEmissiveStrength() ?? 1,
    normalScale: material.getNormalScale(),
    occlusionStrength: material.getOcclusionStrength(),
    alphaMode: ALPHA_MODES[material.getAlphaMode()],
    alphaCutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
    unlit: isUnlit(material),
    ...maps,
  };
  return { data, uvSets };
}

function isUnlit(material: Material): boolean {
  return material.getExtension('KHR_materials_unlit') !== null;
}

function uvSetOf(info: TextureInfo): number {
  return info.getExtension<Transform>('KHR_texture_transform')?.getTexCoord() ?? info.getTexCoord();
}

function samplingOf(info: TextureInfo): Omit<TextureMap, 'image' | 'uvSet'> {
  const transform = info.getExtension<Transform>('KHR_texture_transform');
  return {
    wrapU: WRAPS[info.getWrapS()] ?? 'repeat',
    wrapV: WRAPS[info.getWrapT()] ?? 'repeat',
    magFilter: info.getMagFilter() === MagFilter.NEAREST ? 'nearest' : 'linear',
    ...(MINIFICATIONS[info.getMinFilter() ?? 0] ?? { minFilter: 'linear', mipmapFilter: 'linear' }),
    ...(transform && { offset: transform.getOffset(), rotation: transform.getRotation(), scale: transform.getScale() }),
  };
}
