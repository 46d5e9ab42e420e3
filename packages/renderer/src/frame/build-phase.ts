import { features } from '../features/load.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import { addSnapshot } from '../output/picture.ts';
import type { Surface } from '../output/surface.ts';
import { COMPUTE_RASTERIZER } from './compute-rasterizer.ts';
import { addCulling, cullsOccluded } from './cull.ts';
import type { Phase } from './phases.ts';
import type { PickBuffers } from './pick.ts';
import { addShading, type Shading } from './shade.ts';
import { keptBuffer } from './view-context.ts';

export interface PhaseInputs extends Omit<Shading, 'visible'> {
  readonly surface: Surface;
  /** The Backdrop uniform, and whether its colour is all that the picture holds. */
  readonly backdrop: TrackedBuffer;
  readonly isPlain: boolean;
  /** The DepthMap uniform, if that is what is being drawn. */
  readonly depthMap: TrackedBuffer | undefined;
}

export interface SceneOutputs {
  /** For each phase. */
  readonly pickable: PickBuffers[];
  /** For a depth map. */
  distances?: TrackedBuffer;
}

/** cull > depth prepass and visibility > shade > transparency */
export function addPhase({ solid, blended }: Phase, inputs: PhaseInputs, outputs: SceneOutputs): void {
  const { view, settings, surface, picture, backdrop, depthMap } = inputs;
  const rasterizer = settings.rasterizer === 'compute' ? COMPUTE_RASTERIZER : features().HARDWARE_RASTERIZER;

  const { visible, hidden } = addCulling(view, cullsOccluded(settings, view.census));
  if (settings.view === 'overdraw' && !depthMap) {
    features().addOverdrawView(view, rasterizer.addOverdraw({ view, visible, streams: solid.streams }), picture);
    return;
  }

  const ids = keptBuffer(view, 'visibility buffer', view.grid.pixels * 4);
  const nearest = { ids, depths: surface.depths(view) };
  rasterizer.addNearest({ view, visible, streams: solid.streams }, nearest, surface.takeDepthClear(), hidden);
  outputs.pickable.push({ ids: ids.buffer, instances: visible.instances.buffer, clusters: visible.clusters.buffer });
  if (depthMap) {
    outputs.distances = features().addDepthMap(view, nearest.depths, depthMap, picture);
    return;
  }
  if (settings.view === 'depth') {
    features().addDepthView(view, nearest, picture);
    return;
  }

  const shading = { ...inputs, visible };
  const opaqueShades = addShading(shading, ids, solid.batches, blended.batches.length > 0);
  if (blended.batches.length === 0) return;

  const fragments = rasterizer.addFragments({ view, visible, streams: blended.streams }, nearest.depths);
  const earlier = inputs.isPlain ? undefined : addSnapshot(view, 'copy what is behind', picture);
  features().addTransparency(shading, fragments, blended.batches, { ...nearest, opaqueShades, backdrop, earlier });
}
