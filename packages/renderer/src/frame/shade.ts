import type { Overrides } from '@ashlar/graph/internal';
import {
  BatchLayout,
  LIST_PIXELS,
  MapsLayout,
  SHADE,
  SHADE_HALF,
  SHOW_ALBEDO,
  SHOW_CLUSTERS,
  SHOW_COLOR,
  SHOW_NORMAL,
  SHOW_TRIANGLES,
  type Shader,
  SOURCE_QUADS,
  structWords,
  WorkgroupsLayout,
} from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import {
  addKernelPass,
  type Bindings,
  type KernelPass,
  type TrackedBuffer,
  type TrackedTexture,
} from '../gpu/kernel-pass.ts';
import { type Picture, paint } from '../output/picture.ts';
import { type Batch, positionOverrides, sourceOverrides } from '../resident/batches.ts';
import type { ResidentMap } from '../resident/textures.ts';
import type { ShadowInputs } from '../shadow/shadows.ts';
import { type BatchLists, listByBatch } from './batch-lists.ts';
import type { Visible } from './cull.ts';
import type { Settings, View } from './settings.ts';
import { scanThreads, type ViewContext } from './view-context.ts';

/** What shading needs besides the things to shade. */
export interface Shading {
  readonly view: ViewContext;
  readonly visible: Visible;
  readonly settings: Settings;
  readonly lighting: TrackedBuffer;
  readonly picture: Picture;
  readonly targetTexture: (target: RenderTarget) => TrackedTexture;
  readonly blankMap: ResidentMap;
  readonly shadows: ShadowInputs;
}

const SHOWS: Partial<Record<View, number>> = {
  color: SHOW_COLOR,
  albedo: SHOW_ALBEDO,
  normal: SHOW_NORMAL,
  triangles: SHOW_TRIANGLES,
  clusters: SHOW_CLUSTERS,
};

/** Of a packed Shade. */
const SHADE_BYTES = 8;

/** The order is that of a material's maps. */
const MAPS = [
  ['baseColor', 'MAP_BASE_COLOR'],
  ['metallicRoughness', 'MAP_METALLIC_ROUGHNESS'],
  ['normal', 'MAP_NORMAL'],
  ['occlusion', 'MAP_OCCLUSION'],
  ['emissive', 'MAP_EMISSIVE'],
] as const;

/** Shades each covered pixel into the picture. With `keepsShades`, it also returns them from before tone mapping. */
export function addShading(
  shading: Shading,
  ids: TrackedBuffer,
  batches: readonly Batch[],
  keepsShades: boolean,
): TrackedBuffer {
  const { view, visible } = shading;
  const { pixels } = view.grid;
  const lists =
    batches.length > 0 &&
    addKernelPass(view, 'list pixels', (pass) =>
      listByBatch(pass, view, LIST_PIXELS, { ...view.shared, ...visible, ids }, scanThreads(view), {
        batches,
        capacity: pixels,
        bySize: true,
      }),
    );
  return addKernelPass(view, 'shade', (pass) => {
    const opaqueShades = pass.buffer('opaque shades', (keepsShades ? pixels : 1) * SHADE_BYTES);
    if (lists) shadeBatches(pass, shading, lists, { opaqueShades, ids }, { KEEPS_SHADES: keepsShades });
    else pass.clear(opaqueShades, () => [0, SHADE_BYTES]);
    return opaqueShades;
  });
}

/** One dispatch for each batch, specialized for what that batch has. */
export function shadeBatches(
  pass: KernelPass,
  { view, visible, settings, lighting, picture, blankMap, shadows, targetTexture }: Shading,
  { batches, listOf, dispatches, ...lists }: BatchLists,
  target: Bindings<'opaqueShades' | 'ids'> | Bindings<'fragments'>,
  overrides: Overrides = {},
): void {
  for (const batch of batches) {
    const { source, vertexFormat, unlit, maps } = batch;
    const number = listOf(batch);
    for (const map of maps) if (map?.target) pass.use(targetTexture(map.target), 'reads', 'sampled');
    const bound = MAPS.map(([name], index) => ({ name, ...(maps[index] ?? blankMap) }));
    const [baseColor, metallicRoughness, normal, occlusion, emissive] = bound.map(({ uvTransform }) => uvTransform);
    const [, finishMap, , occlusionMap] = maps;
    const bindings = {
      ...view.shared,
      ...visible,
      ...lists,
      ...target,
      ...shadows.bindings,
      ...Object.fromEntries(bound.map(({ name, view: texture }) => [`${name}Texture`, texture])),
      ...Object.fromEntries(bound.map(({ name, sampler }) => [`${name}Sampler`, sampler])),
      lighting,
      picture,
      batch: view.kept.constant(structWords(BatchLayout, { number })),
      maps: view.kept.constant(structWords(MapsLayout, { baseColor, metallicRoughness, normal, occlusion, emissive })),
    };
    const threads = { indirect: dispatches, offset: number * WorkgroupsLayout.words * 4 };
    paint<string>(pass, shadersFor(source, 'fragments' in target), bindings, threads, {
      ...overrides,
      ...shadows.overrides,
      ...positionOverrides([batch]),
      ...Object.fromEntries(MAPS.map(([, constant], index) => [constant, maps[index]?.uvSet ?? -1])),
      SHARED_OCCLUSION: finishMap !== undefined && finishMap.key === occlusionMap?.key,
      SHOW: SHOWS[settings.view] ?? SHOW_COLOR,
      SOURCE: source,
      ...sourceOverrides(source),
      VERTEX_FORMAT: vertexFormat,
      UNLIT: unlit,
      HAS_LIGHTS: view.census.lightCount > 0,
      QUAD_TRAITS: view.census.quadTraits,
    });
  }
}

/** For each format of the picture, which fragments do not touch. */
function shadersFor(source: number, ofFragments: boolean): [Shader, Shader] {
  if (!ofFragments && source !== SOURCE_QUADS) return [SHADE, SHADE_HALF];
  const { SHADE_BLEND, SHADE_QUADS, SHADE_QUADS_BLEND, SHADE_QUADS_HALF } = features();
  const blend = source === SOURCE_QUADS ? SHADE_QUADS_BLEND : SHADE_BLEND;
  return ofFragments ? [blend, blend] : [SHADE_QUADS, SHADE_QUADS_HALF];
}
