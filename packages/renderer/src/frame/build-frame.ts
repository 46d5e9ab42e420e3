import { LAYER_BLENDED, LAYER_COUNT, LAYER_MASKED, LAYER_OPAQUE } from '@ashlar/wgsl';
import { Tracked } from '../gpu/kernel-pass.ts';
import type { Batch } from '../resident/batches.ts';
import type { ResidentMap } from '../resident/textures.ts';
import { addHelperPasses } from '../shadow/helper-passes.ts';
import { COMPUTE_RASTERIZER } from './compute-rasterizer.ts';
import { addCulling } from './cull.ts';
import { addDepthView, addOverdrawView } from './debug-views.ts';
import { HARDWARE_RASTERIZER } from './hardware-rasterizer.ts';
import { addBackground, addPresent, keptPicture } from './picture.ts';
import type { SceneDraw } from './scene-draw.ts';
import { blendsIn } from './settings.ts';
import { addShading } from './shade.ts';
import { addTransparency } from './transparency.ts';
import { addCloseQueues, type FrameHost, importBuffer, type KeptBuffer, keptBuffer } from './view-context.ts';

/** What a frame leaves behind, to be read or picked from. */
export interface FrameOutputs {
  readonly picture: GPUTexture;
  /** The overdraw view has no nearest triangles. */
  readonly pickable: Readonly<Record<'ids' | 'instances' | 'clusters', GPUBuffer>> | undefined;
}

/** Declares the frame: cull > depth prepass > visibility > shade > transparency > present. */
export function buildFrame(
  host: FrameHost,
  draw: SceneDraw,
  blankMap: ResidentMap,
  canvas: GPUCanvasContext | undefined,
): FrameOutputs {
  const { settings } = draw.shot;
  const shadows = draw.shadows.addPasses(host);
  const view = draw.view.context(host);
  const backdrop = importBuffer(view, 'backdrop', draw.uniforms.backdrop);
  const inputs = {
    settings,
    blankMap,
    shadows,
    lighting: importBuffer(view, 'lighting', draw.uniforms.lighting),
    backdropColor: () => draw.shot.backdrop,
  };
  const rasterizer = settings.rasterizer === 'compute' ? COMPUTE_RASTERIZER : HARDWARE_RASTERIZER;
  const { solid, blended } = sortLayers(view.census.batches, blendsIn(settings.view));
  const texture = keptPicture(view);
  const picture = new Tracked(view.graph.importTexture('picture', texture));

  addBackground(view, picture, inputs.backdropColor);
  const visible = addCulling(view);
  let ids: KeptBuffer | undefined;
  if (settings.view === 'overdraw') {
    addOverdrawView(view, rasterizer.addOverdraw({ view, visible, streams: solid.streams }), picture);
  } else {
    ids = keptBuffer(view, 'visibility buffer', view.grid.pixels * 4);
    const nearest = rasterizer.addNearest({ view, visible, streams: solid.streams }, ids);
    const shading = { ...inputs, view, visible, picture };
    if (settings.view === 'depth') {
      addDepthView(view, nearest, picture);
    } else {
      const opaqueShades = addShading(shading, ids, solid.batches, blended.batches.length > 0);
      if (blended.batches.length > 0) {
        const fragments = rasterizer.addFragments({ view, visible, streams: blended.streams }, nearest.depths);
        addTransparency(shading, fragments, blended.batches, { ...nearest, opaqueShades, backdrop });
      }
    }
  }
  addCloseQueues(view);
  addHelperPasses(view, () => draw.shadows.projectors, shadows.bindings.shadowMaps, picture);
  if (canvas) addPresent(view, picture, canvas, blended.batches.length > 0 && inputs.backdropColor()[3] === 0);
  const pickable = ids && { ids: ids.buffer, instances: visible.instances.buffer, clusters: visible.clusters.buffer };
  return { picture: texture, pickable };
}

interface LayerGroup {
  readonly streams: readonly number[];
  readonly batches: readonly Batch[];
}

/** Which streams and batches hide what is behind them, and which are blended over it. */
function sortLayers(layers: readonly (readonly Batch[])[], blends: boolean): Record<'solid' | 'blended', LayerGroup> {
  const group = (...members: [layer: number, batches: readonly Batch[]][]): LayerGroup => ({
    streams: [
      ...new Set(members.flatMap(([layer, batches]) => batches.map(({ source }) => source * LAYER_COUNT + layer))),
    ],
    batches: [...new Set(members.flatMap(([, batches]) => batches))],
  });
  const [opaque, masked, blended] = layers;
  return {
    solid: group([LAYER_OPAQUE, blends ? opaque : [...opaque, ...blended]], [LAYER_MASKED, masked]),
    blended: group([LAYER_BLENDED, blends ? blended : []]),
  };
}
