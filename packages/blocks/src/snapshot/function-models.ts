import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { MeshBuilder, QuadEmitter, QuadMesh } from '@ashlar/mesh';
import { restartEmitter, SectionPacker } from '@ashlar/mesh/internal';
import { type ModelSpec, modelSpec } from '../models/model-spec.ts';
import type { BlockState } from '../registry/block-state.ts';
import type { BlockContext } from '../registry/definition.ts';
import type { BlockWorld } from '../world/block-world.ts';

/** A function that gives each block quads of its own would otherwise fill the memory with its results. */
const MAX_REMEMBERED = 2 ** 15;

/** Runs model functions, which cannot cross to a worker, and turns what they give into data, which can. */
export class FunctionModels {
  readonly #world: BlockWorld;
  readonly #block: { -readonly [Key in keyof BlockContext]: BlockContext[Key] };
  /** By state id. */
  readonly #returned: WeakMap<QuadMesh, ModelSpec>[] = [];
  /** By state id and the numbers that `#templates` gives the quads. */
  readonly #emitted = new Map<string, ModelSpec>();
  #templates = new SectionPacker();
  #quads: number[] = [];
  readonly #emitter = new QuadEmitter((quad) => {
    const { renderLayer } = this.#world.registry.models[this.#block.state.id].spec.traits;
    this.#quads.push(this.#templates.intern(quad, renderLayer));
  });

  constructor(world: BlockWorld) {
    this.#world = world;
    this.#block = { x: 0, y: 0, z: 0, state: world.registry.air, neighbor: (dx, dy, dz) => this.#neighbor(dx, dy, dz) };
  }

  /** Blocks that come out alike get the same object. */
  modelAt(x: number, y: number, z: number, id: number): ModelSpec {
    if (this.#emitted.size + this.#templates.templateCount > MAX_REMEMBERED) {
      this.#emitted.clear();
      this.#templates = new SectionPacker();
    }
    const result = this.#run(x, y, z, id);
    const { traits } = this.#world.registry.models[id].spec;
    if (result instanceof QuadMesh && this.#quads.length === 0) {
      this.#returned[id] ??= new WeakMap();
      return this.#returned[id].get(result) ?? remember(this.#returned[id], result, modelSpec(traits, result));
    }
    if (result instanceof QuadMesh) result.outputTo(this.#emitter);
    const key = `${id} ${this.#quads.join()}`;
    return this.#emitted.get(key) ?? remember(this.#emitted, key, modelSpec(traits, this.#buildEmitted()));
  }

  #run(x: number, y: number, z: number, id: number): unknown {
    const { models, states } = this.#world.registry;
    const block = this.#block;
    block.x = x;
    block.y = y;
    block.z = z;
    block.state = states[id];
    if (this.#quads.length > 0) this.#quads = [];
    try {
      const { emit, vary } = models[id];
      if (!vary) return emit?.(this.#emitter, block);
      const mesh = vary(x, y, z);
      if (mesh instanceof QuadMesh) return mesh;
      throw new TypeError(`vary gave ${String(mesh)}, and must give a QuadMesh.`);
    } catch (cause) {
      const message = `The model of "${states[id].key}" failed at ${x}, ${y}, ${z}: ${messageOf(cause)}`;
      throw new AshlarError('bad-model', message, { cause });
    } finally {
      restartEmitter(this.#emitter);
    }
  }

  #neighbor(dx: number, dy: number, dz: number): BlockState {
    if (Math.sign(dx) !== dx || Math.sign(dy) !== dy || Math.sign(dz) !== dz) {
      throw new AshlarError('bad-position', `${dx}, ${dy}, ${dz} is not a step to a neighbour. Use -1, 0 or 1.`);
    }
    const { x, y, z } = this.#block;
    return this.#world.registry.states[this.#world.store.get(x + dx, y + dy, z + dz)];
  }

  #buildEmitted(): QuadMesh {
    const builder = new MeshBuilder();
    for (const quad of this.#quads) builder.emitter.copyFrom(this.#templates.template(quad)).emit();
    return builder.build();
  }
}

function remember<Key>(cache: { set(key: Key, spec: ModelSpec): unknown }, key: Key, spec: ModelSpec): ModelSpec {
  cache.set(key, spec);
  return spec;
}
