import { AshlarError, Frustum } from '@ashlar/core';
import { mat4d } from '@ashlar/core/internal';
import type { PassBuilder, RenderGraph } from '@ashlar/graph';
import type { Picked } from '../frame/pick.ts';
import { type Pose, poseOf } from '../frame/viewpoint.ts';
import type { DrawCommand } from '../frame-buffer/commands.ts';
import type { Extras } from '../resident/listing.ts';
import { drawOutline, outlineOf } from './block-outline.ts';
import { Gatherer } from './consumers.ts';
import type { PassTargets, StartContext } from './context.ts';
import type { Guard } from './guard.ts';
import type { WorldRenderEvent, WorldRenderEvents } from './world-render-events.ts';

export interface ListenerPass {
  readonly name: string;
  readonly setUp: (pass: PassBuilder, targets: PassTargets) => void;
  /** How many of the phases come before it. */
  readonly after: number;
  readonly event: Pick<WorldRenderEvent<[]>, 'name'>;
}

export interface Dispatched {
  readonly pose: Pose;
  readonly passes: readonly ListenerPass[];
  readonly extras: Extras;
}

/** Runs all ten events for one drawing of a scene, and gathers what their listeners ask for. */
export function dispatchEvents(
  events: WorldRenderEvents,
  command: DrawCommand,
  graph: RenderGraph,
  picked: Picked | undefined,
  guard: Guard,
): Dispatched {
  const { scene, camera, aspect, area, settings } = command;
  const passes: ListenerPass[] = [];
  let open = true;
  const at = (event: ListenerPass['event'], after: number): StartContext => ({
    scene,
    camera,
    tickCounter: scene.tickCounter,
    renderTarget: area?.target,
    graph,
    addPass(name, setUp) {
      if (!open)
        throw new AshlarError(
          'context-closed',
          `Pass "${name}" comes after its listener returned. Add it before any await.`,
        );
      passes.push({ name, setUp, after, event });
    },
  });

  events.start.invoke(at(events.start, 0));
  const pose = poseOf(camera, aspect);
  const viewProjection = mat4d.multiply(pose.projection, mat4d.inverse(pose.world));
  const seen = { viewProjection, frustum: new Frustum(viewProjection) };
  const [early, late] = [new Gatherer(pose.world.subarray(12)), new Gatherer(pose.world.subarray(12))];
  const solid = { ...seen, consumers: late };

  events.afterSetup.invoke({ ...at(events.afterSetup, 0), ...seen });
  events.beforeEntities.invoke({ ...at(events.beforeEntities, 1), ...seen, consumers: early });
  events.afterEntities.invoke({ ...at(events.afterEntities, 2), ...solid });
  const outline = area ? undefined : outlineOf(picked, scene);
  if (events.beforeBlockOutline.invoke({ ...at(events.beforeBlockOutline, 2), ...solid }, picked) && outline) {
    const wanted = events.blockOutline.invoke({ ...at(events.blockOutline, 2), ...solid }, outline);
    if (wanted) drawOutline(outline, late, settings.pixelRatio);
  }
  events.beforeDebugRender.invoke({ ...at(events.beforeDebugRender, 2), ...solid });
  const extras = { beforeEntities: early.objects(guard), afterEntities: late.objects(guard) };
  for (const event of [events.afterTranslucent, events.last, events.end]) event.invoke({ ...at(event, 3), ...seen });
  open = false;
  return { pose, passes, extras };
}
