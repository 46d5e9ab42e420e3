import { BackdropLayout, structWords } from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import type { RenderTarget } from '../frame-buffer/render-target.ts';
import type { TrackedTexture } from '../gpu/kernel-pass.ts';
import type { Picture } from '../output/picture.ts';
import type { SceneTarget, Surface } from '../output/surface.ts';
import type { ShadowInputs } from '../shadow/shadows.ts';
import { addPhase, type SceneOutputs } from './build-phase.ts';
import type { FrameContext } from './frame-context.ts';
import { PHASES } from './phases.ts';
import type { SceneDraw } from './scene-draw.ts';
import { coverageSamplesOf } from './settings.ts';
import { addCloseQueues, type FrameHost, importBuffer } from './view-context.ts';

/** Declares one drawing of a scene: shadow maps > its phases, with the listeners' passes between them. */
export function addScene(frame: FrameContext, surface: Surface, draw: SceneDraw): SceneOutputs {
  const { stages } = frame;
  const { settings, area } = draw.shot.command;
  const { heap, blankMap } = frame.inputs.residency;
  const host = hostFor(frame, draw);
  const addListenersUpTo = listenersOf(frame, host, surface, draw);
  const outputs: SceneOutputs = { pickable: [] };

  stages.addEdits(() => draw.shot.capture.edits, heap);
  const shadows = draw.shadows.addPasses(host, stages);
  const lighting = importBuffer(host, 'lighting', draw.uniforms.lighting);
  const backdrop = importBuffer(host, 'backdrop', draw.uniforms.backdrop);
  const depthMap = area?.target.isDepthMap ? importBuffer(host, 'depth map', draw.uniforms.depthMap) : undefined;
  const targetTexture = (target: RenderTarget): TrackedTexture => frame.colorsOf(target);
  const inputs = { surface, settings, shadows, lighting, backdrop, depthMap, blankMap, targetTexture };

  const pictures = draw.phases.map((phase) => {
    addListenersUpTo(phase.first);
    const target = surface.forScene(stages.next(host, phase.view.prefix));
    writeBackdrop(frame, draw, target);
    stages.add(phase.view);
    const view = phase.view.context(host);
    addPhase(phase, { ...inputs, view, picture: target.picture, isPlain: Boolean(target.backdrop) }, outputs);
    addCloseQueues(view);
    return target.picture;
  });
  addListenersUpTo(PHASES.length);
  if (draw.shadows.projectors.length > 0) {
    addHelpers(stages.next(host, draw.prefix), draw, shadows, pictures[pictures.length - 1], surface);
  }
  return outputs;
}

function hostFor({ inputs }: FrameContext, { prefix, shot }: SceneDraw): FrameHost {
  const { settings, clippingPlanes, area } = shot.command;
  const overrides = {
    TONE_MAPPED: settings.toneMapping === 'neutral',
    COVERAGE_SAMPLES: settings.rasterizer === 'compute' && !area ? coverageSamplesOf(inputs.settings) : 1,
    CLIPS: clippingPlanes.length > 0,
  };
  return { ...inputs.host, prefix, overrides };
}

/** Returns what adds the listeners' passes that are due once so many of `PHASES` have been drawn. */
function listenersOf(frame: FrameContext, host: FrameHost, surface: Surface, draw: SceneDraw): (place: number) => void {
  let left = draw.shot.passes;
  return (place) => {
    const due = left.filter(({ after }) => after <= place);
    left = left.slice(due.length);
    if (due.length === 0) return;
    const stage = frame.stages.next(host, `${draw.prefix}before phase ${place + 1}: `);
    features().addListenerPasses(stage, due, surface, draw.prefix, frame.inputs.guard);
  };
}

/** In every frame, since the background's colour can change while the graph stays. */
function writeBackdrop({ stages, inputs }: FrameContext, { uniforms }: SceneDraw, { backdrop }: SceneTarget): void {
  if (!backdrop) return;
  const { queue } = inputs.host.device;
  stages.onSelect(() => queue.writeBuffer(uniforms.backdrop, 0, structWords(BackdropLayout, { color: backdrop() })));
}

function addHelpers(host: FrameHost, draw: SceneDraw, shadows: ShadowInputs, picture: Picture, surface: Surface): void {
  const pixelScale = picture.size.map((side, axis) => side / surface.picture.size[axis]);
  features().addHelperPasses(host, () => draw.shadows.projectors, shadows.bindings.shadowMaps, picture, pixelScale);
}
