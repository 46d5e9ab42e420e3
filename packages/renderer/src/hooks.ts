import { type AshlarError, Signal } from '@ashlar/core';
import type { RenderGraph } from '@ashlar/graph';
import type { Dispatched } from './events/dispatch.ts';
import { createGuard } from './events/guard.ts';
import { createWorldRenderEvents } from './events/world-render-events.ts';
import { features } from './features/load.ts';
import type { Picked } from './frame/pick.ts';
import type { Overflow } from './frame/queues.ts';
import { poseOf } from './frame/viewpoint.ts';
import type { DrawCommand } from './frame-buffer/commands.ts';
import { Painting } from './frame-buffer/painting.ts';
import type { ShadowHelper } from './shadow/shadow-helper.ts';

/** What an application attaches to a renderer, and the signals that tell it of things. None of it needs a device. */
export class Hooks {
  readonly redrawNeeded: Signal = new Signal();
  readonly overflowed: Signal<[overflow: Overflow]> = new Signal();
  readonly deviceRestored: Signal = new Signal();
  readonly failed: Signal<[error: AshlarError]> = new Signal();
  readonly guard = createGuard(this.failed);
  readonly events = createWorldRenderEvents(this.guard);
  readonly painting = new Painting(this.guard);
  readonly shadowHelpers: ShadowHelper[] = [];
  picked: Picked | undefined;

  /** Runs the events of one drawing. With no listener and nothing picked, it does without the features. */
  dispatch(command: DrawCommand, graph: RenderGraph): Dispatched {
    if (this.picked || Object.values(this.events).some(({ listenerCount }) => listenerCount > 0)) {
      return features().dispatchEvents(this.events, command, graph, this.picked, this.guard);
    }
    const extras = { beforeEntities: [], afterEntities: [] };
    return { pose: poseOf(command.camera, command.aspect), passes: [], extras };
  }
}
