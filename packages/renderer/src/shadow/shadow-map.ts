import { BLENDED_CASTING, LAYER_BLENDED, LAYER_COUNT, LAYER_MASKED, SOURCE_MESH, SOURCE_QUADS } from '@ashlar/wgsl';
import { addDepthOnly } from '../frame/compute-rasterizer.ts';
import { addCulling } from '../frame/cull.ts';
import { RasterView } from '../frame/raster-view.ts';
import { gridOf } from '../frame/settings.ts';
import { addCloseQueues, type FrameHost } from '../frame/view-context.ts';
import { type Pose, toleranceOf, viewpointOf } from '../frame/viewpoint.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Census } from '../resident/census.ts';
import type { SceneState } from '../resident/scene-set.ts';

/** Where a map lies among the others, and its bit in a Transform's masks. */
export interface MapPlace {
  readonly start: number;
  readonly size: number;
  readonly bit: number;
  /** In texels. */
  readonly lodError: number;
}

/** The depth prepass from a light. It runs only when what it would draw has changed. */
export class ShadowMap extends RasterView {
  /** Undefined until it is planned. */
  pose: Pose | undefined;
  /** Where it was planned last, and where it lies in the buffer that there is. */
  place: MapPlace | undefined;
  stored: MapPlace | undefined;
  #drawn: string | undefined;
  #wanted = '';

  /** `contents` is equal for plans that would draw the same depths from one pose. */
  plan(scene: SceneState, pose: Pose, place: MapPlace, faces: number, contents: string): void {
    const grid = gridOf(place.size, place.size);
    const viewpoint = viewpointOf(pose, grid);
    this.pose = pose;
    this.place = place;
    this.prepare(scene, grid, {
      ...viewpoint,
      firstPixel: place.start,
      shadowBit: place.bit,
      faces,
      blended: BLENDED_CASTING,
      pixelScale: [1, 1],
      tolerance: toleranceOf(pose, place.lodError, place.size),
      streams: castingStreams(scene.census).reduce((bits, stream) => bits | (1 << stream), 0),
    });
    this.#wanted = [
      contents,
      pose.world,
      pose.projection,
      place.size,
      place.lodError,
      faces,
      this.queues.plan.serial,
    ].join();
  }

  /** Stops it from being drawn until it is planned again. */
  rest(): void {
    this.#wanted = '';
    this.#drawn = undefined;
  }

  get isResting(): boolean {
    return this.#wanted === '';
  }

  override get rounds(): number {
    return this.isResting || this.#wanted === this.#drawn ? 0 : super.rounds;
  }

  override finish(): Promise<void> | undefined {
    this.#drawn = this.#wanted;
    return super.finish();
  }

  addPasses(host: FrameHost, depths: TrackedBuffer): void {
    const view = this.context(host);
    addDepthOnly({ view, visible: addCulling(view).visible, streams: castingStreams(view.census) }, depths);
    addCloseQueues(view);
  }
}

/** As wgsl/cull/cull-instances.wgsl sorts them. */
function castingStreams({ batches }: Census): number[] {
  const streams = batches.flatMap((members, layer) =>
    members
      .filter(({ source }) => source === SOURCE_MESH || (source === SOURCE_QUADS && layer !== LAYER_BLENDED))
      .map(({ source }) => source * LAYER_COUNT + Math.min(layer, LAYER_MASKED)),
  );
  return [...new Set(streams)];
}
