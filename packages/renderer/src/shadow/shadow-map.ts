import { BLENDED_CASTING, LAYER_BLENDED, LAYER_MASKED, SOURCE_MESH, SOURCE_QUADS } from '@ashlar/wgsl';
import { addDepthOnly } from '../frame/compute-rasterizer.ts';
import { addCulling } from '../frame/cull.ts';
import { RasterView } from '../frame/raster-view.ts';
import { gridOf } from '../frame/settings.ts';
import { streamBitsOf, streamOf } from '../frame/streams.ts';
import { addCloseQueues, type FrameHost } from '../frame/view-context.ts';
import { type Pose, toleranceOf, viewpointOf } from '../frame/viewpoint.ts';
import type { TrackedBuffer } from '../gpu/kernel-pass.ts';
import type { Census } from '../resident/census.ts';
import type { SceneState } from '../resident/scene-set.ts';
import type { MapPlace } from './map-buffer.ts';

/** What a map is to show, and where. */
export interface MapPlan {
  readonly pose: Pose;
  readonly place: MapPlace;
  /** Its bit in a Transform's masks. */
  readonly bit: number;
  /** In texels. */
  readonly lodError: number;
  /** A FACES_* value. */
  readonly faces: number;
  /** Equal for plans whose casters are the same, or are to be taken as the same. */
  readonly casters: string;
}

/** The depth prepass from a light. It runs only when what it would draw has changed. */
export class ShadowMap extends RasterView {
  #drawn: string | undefined;
  #wanted = '';

  plan(scene: SceneState, { pose, place, bit, lodError, faces, casters }: MapPlan): void {
    const grid = gridOf(place.size, place.size);
    const viewpoint = viewpointOf(pose, grid);
    this.prepare(scene, grid, {
      ...viewpoint,
      firstPixel: place.start,
      shadowBit: bit,
      faces,
      blended: BLENDED_CASTING,
      pixelScale: [1, 1],
      tolerance: toleranceOf(pose, lodError, place.size),
      streams: streamBitsOf(castingStreams(scene.census)),
    });
    this.#wanted = [casters, pose.world, pose.projection, place.size, lodError, faces, this.queues.plan.serial].join();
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
      .map(({ source }) => streamOf(source, Math.min(layer, LAYER_MASKED))),
  );
  return [...new Set(streams)];
}
