import { BlockWorld, WorldMesher } from '@ashlar/blocks';
import { AshlarError, Signal, type Unsubscribe } from '@ashlar/core';
import { messageOf, report } from '@ashlar/core/internal';
import type { Pack } from '@ashlar/formats';
import { QuadObject } from '@ashlar/renderer';
import { BiomeLookup } from '../../biome-lookup.ts';
import { BlockLooks } from '../../block-looks.ts';
import { DisposableObject } from '../../disposable-object.ts';
import type { LiveSection } from '../live-section.ts';
import type { LiveClient } from './live-client.ts';

/** How a `LiveModel` looks. */
export interface LiveModelOptions {
  /** Resource packs and jars for the game's blocks. The later wins. */
  readonly packs?: readonly Pack[];
}

interface Drawing {
  readonly generation: number;
  readonly lookup: BiomeLookup | undefined;
  readonly looks: BlockLooks;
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
export class LiveModel extends DisposableObject {
  /** Fires when there is something new to draw. */
  readonly meshed: Signal = new Signal();
  readonly #client: LiveClient;
  readonly #packs: readonly Pack[];
  readonly #subscriptions: Unsubscribe[];
  readonly #changed = new Set<LiveSection>();
  readonly #disposal = new AbortController();
  #drawing: Drawing;
  /** The reading of states that changed sections are waiting for. */
  #loading: Promise<void> | undefined;

  constructor(client: LiveClient, options: LiveModelOptions = {}) {
    super();
    this.#client = client;
    this.#packs = options.packs ?? [];
    this.#drawing = this.#begin();
    this.#subscriptions = [
      client.joined.on(() => this.#follow()),
      client.world.sectionChanged.on((section) => {
        this.#drawing.lookup?.forget();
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

  /** Unknown blocks, and the packs' missing or damaged files, so far. */
  get warnings(): readonly string[] {
    return this.#drawing.looks.warnings;
  }

  /** Resolves when the model shows the client's world as it is. */
  async done(): Promise<void> {
    this.checkAlive();
    this.#follow();
    while (this.#loading) await this.#loading;
    return this.#drawing.mesher.done();
  }

  /** Takes the model out of its scene and ends its workers. The client stays open. */
  override dispose(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    this.#disposal.abort();
    super.dispose();
    this.#drawing.mesher.dispose();
  }

  #begin(): Drawing {
    const { states, sections, biomes, generation } = this.#client.world;
    const lookup = biomes && new BiomeLookup(biomes, (position) => sections.get(position)?.biomes);
    const looks = new BlockLooks({ packs: this.#packs, biomeAt: lookup?.idAt });
    looks.addCubes(states);
    const mesher = new WorldMesher(new BlockWorld(looks.registry));
    const object = new QuadObject(mesher.quads);
    mesher.quads.changed.on(() => this.meshed.emit());
    this.add(object);
    this.#changed.clear();
    for (const section of sections.values()) this.#changed.add(section);
    return { generation, lookup, looks, mesher, object };
  }

  #follow(): void {
    const { signal } = this.#disposal;
    if (signal.aborted || this.#loading) return;
    const { world, focus } = this.#client;
    if (world.generation !== this.#drawing.generation) {
      const old = this.#drawing;
      this.#drawing = this.#begin();
      this.mesher.slice = old.mesher.slice;
      old.mesher.dispose();
      this.remove(old.object);
      this.meshed.emit();
    }
    const { mesher, looks } = this.#drawing;
    if (focus) mesher.focus = focus;
    const missing = new Set<number>();
    for (const section of this.#changed) {
      const { position, palette, indices } = section.data;
      const unread = palette.filter((state) => !looks.states[state]);
      for (const state of unread) missing.add(state);
      if (unread.length > 0) continue;
      mesher.world.setSection(...position, { palette: palette.map((state) => looks.states[state]), indices });
      this.#changed.delete(section);
    }
    if (missing.size > 0) this.#loading = this.#load(looks, missing);
  }

  async #load(looks: BlockLooks, states: ReadonlySet<number>): Promise<void> {
    const { signal } = this.#disposal;
    try {
      await looks.add(this.#client.world.states, states, { signal });
    } catch (error) {
      // Drawn as air, so that the rest of their sections is drawn.
      for (const state of states) looks.states[state] ??= looks.registry.air;
      if (!signal.aborted)
        report(this.#client.failed, new AshlarError('bad-block', messageOf(error), { cause: error }));
    }
    this.#loading = undefined;
    this.#follow();
  }
}
