import { type BlockState, BlockWorld, WorldMesher } from '@ashlar/blocks';
import { type BlockStateData, Object3D, Signal, type Unsubscribe } from '@ashlar/core';
import { QuadObject } from '@ashlar/renderer';
import { registerStates } from '../../cube-blocks.ts';
import type { LiveSection } from '../live-section.ts';
import type { LiveClient } from './live-client.ts';

interface Drawing {
  readonly states: readonly BlockStateData[];
  readonly registered: readonly BlockState[];
  readonly mesher: WorldMesher;
  readonly object: QuadObject;
}

/**
 * A client's world in a scene. It is lit and meshed as it comes, nearest to the client's `focus` first.
 *
 * @example
 * const model = new LiveModel(client);
 * scene.add(model);
 * model.meshed.on(() => renderer.render(scene, camera));
 */
export class LiveModel extends Object3D {
  /** Fires when there is something new to draw. */
  readonly meshed: Signal = new Signal();
  readonly #client: LiveClient;
  readonly #subscriptions: Unsubscribe[];
  readonly #changed = new Set<LiveSection>();
  #drawing: Drawing;

  constructor(client: LiveClient) {
    super();
    this.#client = client;
    this.#drawing = this.#begin();
    this.#subscriptions = [
      client.joined.on(() => this.#follow()),
      client.world.sectionChanged.on((section) => {
        if (this.#changed.size === 0) queueMicrotask(() => this.#follow());
        this.#changed.add(section);
      }),
    ];
    this.#follow();
  }

  /** For its `slice`, and to read its world. Edit through the client. It is another after the client has joined anew. */
  get mesher(): WorldMesher {
    return this.#drawing.mesher;
  }

  /** Resolves when the model shows the client's world as it is. */
  done(): Promise<void> {
    this.#follow();
    return this.#drawing.mesher.done();
  }

  /** Takes the model out of its scene and ends its workers. The client stays open. */
  dispose(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    this.parent?.remove(this);
    this.#drawing.mesher.dispose();
  }

  #begin(): Drawing {
    const { states, sections } = this.#client.world;
    const [registry, registered] = registerStates(states);
    const mesher = new WorldMesher(new BlockWorld(registry));
    const object = new QuadObject(mesher.quads);
    mesher.quads.changed.on(() => this.meshed.emit());
    this.add(object);
    this.#changed.clear();
    for (const section of sections.values()) this.#changed.add(section);
    return { states, registered, mesher, object };
  }

  #follow(): void {
    if (this.#subscriptions.length === 0) return;
    const { world, focus } = this.#client;
    if (world.states !== this.#drawing.states) {
      const old = this.#drawing;
      this.#drawing = this.#begin();
      this.mesher.slice = old.mesher.slice;
      old.mesher.dispose();
      this.remove(old.object);
      this.meshed.emit();
    }
    const { mesher, registered } = this.#drawing;
    if (focus) mesher.focus = focus;
    for (const { data } of this.#changed) {
      const palette = data.palette.map((state) => registered[state]);
      mesher.world.setSection(...data.position, { palette, indices: data.indices });
    }
    this.#changed.clear();
  }
}
