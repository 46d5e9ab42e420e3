import { BackdropLayout, structWords } from '@ashlar/wgsl';
import type { Guard } from '../events/guard.ts';
import { features } from '../features/load.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import { addSnapshot } from '../output/picture.ts';
import type { SceneTarget, Surface } from '../output/surface.ts';
import { COMPUTE_RASTERIZER } from './compute-rasterizer.ts';
import { addCulling, cullsOccluded } from './cull.ts';
import type { Phase } from './phases.ts';
import type { PickBuffers } from './pick.ts';
import type { SceneDraw } from './scene-draw.ts';
import { addShading, type Shading } from './shade.ts';
import type { StageList } from './stages.ts';
import { addCloseQueues, type FrameHost, importBuffer, keptBuffer, type ViewContext } from './view-context.ts';

export interface SceneInputs extends Pick<Shading, 'blankMap' | 'targetTexture'> {
  readonly host: FrameHost;
  readonly stages: StageList;
  readonly surface: Surface;
  readonly coverageSamples: number;
  readonly guard: Guard;
}

export interface SceneOutputs {
  /** For each phase. */
  readonly pickable: PickBuffers[];
  /** For a depth map. */
  distances?: TrackedBuffer;
}

/** Declares one drawing of a scene: shadow maps, then its phases with the listeners' passes between them. */
export function buildScene(draw: SceneDraw, inputs: SceneInputs): SceneOutputs {
  const { stages, surface } = inputs;
  const { settings, clippingPlanes } = draw.shot.command;
  const host = {
    ...inputs.host,
    prefix: draw.prefix,
    overrides: {
      TONE_MAPPED: settings.toneMapping === 'neutral',
      COVERAGE_SAMPLES: settings.rasterizer === 'compute' ? inputs.coverageSamples : 1,
      CLIPS: clippingPlanes.length > 0,
    },
  };
  const shadows = draw.shadows.addPasses({ ...host, overrides: { COVERAGE_SAMPLES: 1, CLIPS: false } });
  stages.add(...draw.shadows.maps);
  const [lighting, backdrop, depthMap] = (['lighting', 'backdrop', 'depthMap'] as const).map((name) =>
    importBuffer(host, name, draw.uniforms[name]),
  );
  let passesLeft = draw.shot.passes;
  const addPassesUpTo = (place: number): void => {
    const due = passesLeft.filter(({ after }) => after <= place);
    passesLeft = passesLeft.slice(due.length);
    if (due.length > 0)
      features().addListenerPasses(
        stages.next(host, `${draw.prefix}before phase ${place + 1}: `),
        due,
        surface,
        draw.prefix,
        inputs.guard,
      );
  };

  const outputs: SceneOutputs = { pickable: [] };
  let picture: SceneTarget['picture'] | undefined;
  for (const phase of draw.phases) {
    addPassesUpTo(phase.first);
    const target = surface.forScene(stages.next(host, phase.view.prefix));
    picture = target.picture;
    if (target.backdrop) {
      const color = target.backdrop;
      stages.onSelect(() =>
        host.device.queue.writeBuffer(draw.uniforms.backdrop, 0, structWords(BackdropLayout, { color: color() })),
      );
    }
    stages.add(phase.view);
    const view = phase.view.context(host);
    const shading = { ...inputs, view, settings, lighting, shadows, picture };
    addPhase(
      phase,
      shading,
      surface,
      {
        backdrop,
        isPlain: Boolean(target.backdrop),
        depthMap: draw.shot.command.area?.target.isDepthMap ? depthMap : undefined,
      },
      outputs,
    );
    addCloseQueues(view);
  }
  addPassesUpTo(3);
  if (picture && draw.shadows.projectors.length > 0)
    features().addHelperPasses(
      stages.next(host, draw.prefix),
      () => draw.shadows.projectors,
      shadows.bindings.shadowMaps,
      picture,
      picture.size.map((side, axis) => side / surface.picture.size[axis]),
    );
  return outputs;
}

/** cull > depth prepass > visibility > shade > transparency */
function addPhase(
  { solid, blended }: Phase,
  inputs: Omit<Shading, 'visible'> & { readonly view: ViewContext },
  surface: Surface,
  { backdrop, isPlain, depthMap }: { backdrop: TrackedBuffer; isPlain: boolean; depthMap: TrackedBuffer | undefined },
  outputs: SceneOutputs,
): void {
  const { view, settings, picture } = inputs;
  const rasterizer = settings.rasterizer === 'compute' ? COMPUTE_RASTERIZER : features().HARDWARE_RASTERIZER;
  const visible = addCulling(view, cullsOccluded(settings, view.census));
  if (settings.view === 'overdraw' && !depthMap) {
    features().addOverdrawView(view, rasterizer.addOverdraw({ view, visible, streams: solid.streams }), picture);
    return;
  }
  const ids = keptBuffer(view, 'visibility buffer', view.grid.pixels * 4);
  const nearest = { ids, depths: surface.depths(view) };
  rasterizer.addNearest({ view, visible, streams: solid.streams }, nearest, surface.takeDepthClear());
  outputs.pickable.push({ ids: ids.buffer, instances: visible.instances.buffer, clusters: visible.clusters.buffer });
  if (depthMap) {
    outputs.distances = features().addDepthMap(view, nearest.depths, depthMap, picture);
  } else if (settings.view === 'depth') {
    features().addDepthView(view, nearest, picture);
  } else {
    const shading = { ...inputs, visible };
    const opaqueShades = addShading(shading, ids, solid.batches, blended.batches.length > 0);
    if (blended.batches.length === 0) return;
    const fragments = rasterizer.addFragments({ view, visible, streams: blended.streams }, nearest.depths);
    const earlier = isPlain ? undefined : addSnapshot(view, 'copy what is behind', picture);
    features().addTransparency(shading, fragments, blended.batches, { ...nearest, opaqueShades, backdrop, earlier });
  }
}
