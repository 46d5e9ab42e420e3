import { AshlarError, Signal, type Unsubscribe } from '@ashlar/core';
import type { Picked } from '../frame/pick.ts';
import type { BlockOutline, DrawingContext, SetupContext, StartContext } from './context.ts';
import type { Guard } from './guard.ts';

/** One point in the drawing of a scene. Its listeners are called in the order in which they subscribed. */
export class WorldRenderEvent<Arguments extends readonly unknown[]> {
  readonly name: string;
  readonly #guard: Guard;
  readonly #signal = new Signal<[values: Arguments, cancel: () => void]>();

  /** @internal */
  constructor(name: string, guard: Guard) {
    this.name = name;
    this.#guard = guard;
  }

  get listenerCount(): number {
    return this.#signal.listenerCount;
  }

  /** One that subscribes during the event waits for the next. One that is removed during it is not called. */
  on(listener: (...values: Arguments) => unknown): Unsubscribe {
    if (typeof listener !== 'function')
      throw new AshlarError('bad-argument', `${this.name} takes a function, not ${listener}.`);
    const name = `The listener ${listener.name ? `"${listener.name}" ` : ''}of ${this.name}`;
    const guarded = (values: Arguments, cancel: () => void): void => {
      if (this.#guard(guarded, name, () => listener(...values)) === false) cancel();
    };
    return this.#signal.on(guarded);
  }

  /** Calls every listener, as the renderer does. Returns false if any returned false, which cancels an outline. */
  invoke(...values: Arguments): boolean {
    let proceeds = true;
    this.#signal.emit(values, () => {
      proceeds = false;
    });
    return proceeds;
  }
}

/**
 * The events of every scene that is drawn, in their order. Terrain is the solid quads, and entities all else that is solid.
 *
 * @example
 * renderer.events.afterEntities.on(({ consumers }) => consumers.line([0, 0, 0], [0, 2, 0], { color: '#f00' }));
 */
export interface WorldRenderEvents {
  /** The camera may still be moved. */
  readonly start: WorldRenderEvent<[context: StartContext]>;
  readonly afterSetup: WorldRenderEvent<[context: SetupContext]>;
  readonly beforeEntities: WorldRenderEvent<[context: DrawingContext]>;
  readonly afterEntities: WorldRenderEvent<[context: DrawingContext]>;
  /** Return false to cancel the default outline, and `blockOutline` with it. */
  readonly beforeBlockOutline: WorldRenderEvent<[context: DrawingContext, picked: Picked | undefined]>;
  /** Only when a block is picked. Return false to cancel the default outline. */
  readonly blockOutline: WorldRenderEvent<[context: DrawingContext, outline: BlockOutline]>;
  readonly beforeDebugRender: WorldRenderEvent<[context: DrawingContext]>;
  readonly afterTranslucent: WorldRenderEvent<[context: SetupContext]>;
  readonly last: WorldRenderEvent<[context: SetupContext]>;
  readonly end: WorldRenderEvent<[context: SetupContext]>;
}

export function createWorldRenderEvents(guard: Guard): WorldRenderEvents {
  return Object.freeze({
    start: new WorldRenderEvent('start', guard),
    afterSetup: new WorldRenderEvent('afterSetup', guard),
    beforeEntities: new WorldRenderEvent('beforeEntities', guard),
    afterEntities: new WorldRenderEvent('afterEntities', guard),
    beforeBlockOutline: new WorldRenderEvent('beforeBlockOutline', guard),
    blockOutline: new WorldRenderEvent('blockOutline', guard),
    beforeDebugRender: new WorldRenderEvent('beforeDebugRender', guard),
    afterTranslucent: new WorldRenderEvent('afterTranslucent', guard),
    last: new WorldRenderEvent('last', guard),
    end: new WorldRenderEvent('end', guard),
  } satisfies WorldRenderEvents);
}
