import { AshlarError } from '@ashlar/core';
import { memoize } from '@ashlar/core/internal';
import { MeshBuilder, QuadMesh, type RenderLayer, type Sprite, SpriteAtlas, type SpriteBounds } from '@ashlar/mesh';
import type { LightTraits } from '../light/light-section.ts';
import { BRIMMING, type FluidSpec, formOf, type ModelSpec, OPAQUE, type StateTraits } from '../models/model-spec.ts';
import { ALL_FACES } from '../world/cells.ts';
import { type BlockState, isSortedKey, parseState } from './block-state.ts';
import { type BlockDefinition, checkDefinition, type Fluid, type ModelFunction } from './definition.ts';
import { TintTable } from './tint-table.ts';

const MAX_STATES = 2 ** 16;
const NO_QUADS = /* @__PURE__ */ new MeshBuilder().build();

/** @internal */
export interface StateModel {
  /** With no quads if the model is a function. */
  readonly spec: ModelSpec;
  readonly emit: ModelFunction | undefined;
  /** Only the quads that are drawn follow it. All else goes by `spec`. */
  readonly vary: BlockDefinition['vary'];
}

/**
 * The block states that a world can hold, and how each looks. States can be added at any time.
 *
 * @example
 * const blocks = new BlockRegistry(atlas);
 * const stone = blocks.register('stone', { model: cubeModel(atlas.add('stone', pixels)) });
 * const lamp = blocks.register('lamp[lit=true]', { model: cubeModel(), emission: 15 });
 */
export class BlockRegistry {
  /** Holds the sprites of every model. */
  readonly atlas: SpriteAtlas;
  /** What a world holds where nothing was set. */
  readonly air: BlockState;
  /** @internal By state id. */
  readonly models: StateModel[] = [];
  /** @internal By state id. */
  readonly lightTraits: LightTraits[] = [];
  /** @internal */
  readonly tints = new TintTable();
  readonly #states: BlockState[] = [];
  readonly #byKey = new Map<string, BlockState>();
  /** States that share a mesh share its analysis and its bytes. */
  readonly #form = memoize((layer: RenderLayer) => memoize((mesh: QuadMesh) => formOf(mesh, layer)));
  /** By form and traits. Thousands of states differ in nothing that shows, and a mesher bakes each spec once. */
  readonly #specs = memoize((_form: object) => new Map<string, ModelSpec>());
  readonly #fluids = new Map<Fluid, FluidSpec>();

  constructor(atlas: SpriteAtlas = new SpriteAtlas()) {
    if (!(atlas instanceof SpriteAtlas)) {
      throw new AshlarError('bad-atlas', `A registry was given ${String(atlas)}. Pass a SpriteAtlas, or nothing.`);
    }
    this.atlas = atlas;
    this.air = this.register('air', {});
  }

  /** By id. */
  get states(): readonly BlockState[] {
    return this.#states;
  }

  /** Adds a state. `key` is a name, or `name[property=value,...]`. */
  register(key: string, definition: BlockDefinition): BlockState {
    const state: BlockState = Object.freeze({ id: this.#states.length, ...parseState(key) });
    if (this.#byKey.has(state.key)) {
      throw new AshlarError(
        'duplicate-block',
        `Block "${state.key}" is already registered. Use get(), or another name.`,
      );
    }
    if (state.id === MAX_STATES) {
      throw new AshlarError('too-many-blocks', `A registry holds ${MAX_STATES} states. Register only those in use.`);
    }
    checkDefinition(key, definition);
    const {
      model,
      vary,
      renderLayer = 'solid',
      emission = 0,
      leastLight = 0,
      joins,
      fluid,
      fluidLevel = BRIMMING,
    } = definition;
    const form = this.#form(renderLayer)(model instanceof QuadMesh ? model : NO_QUADS);
    const { shape } = form;
    const isCube = shape.solid.whole === ALL_FACES;
    const opacity = definition.opacity ?? (isCube ? OPAQUE : fluid ? 1 : 0);
    const traits: StateTraits = {
      renderLayer,
      opacity,
      emission,
      leastLight,
      tints: Array.from(definition.tints ?? [], (tint) => this.tints.add(tint)),
      group: typeof joins === 'string' ? joins : state.name,
      joins: joins === undefined ? undefined : joins !== false,
      fluid: fluid && this.#fluidSpec(fluid),
      fluidLevel,
    };
    // A cube lets no light in anyway, and must let its own out.
    const sealed = isCube || definition.opacity !== undefined ? 0 : shape.solid.whole;
    this.lightTraits.push({ opacity, emission, sealed });
    const likeness = [renderLayer, opacity, emission, leastLight, traits.joins, traits.fluid?.id, fluidLevel];
    const specKey = `${likeness} ${traits.tints} ${traits.group}`;
    const spec = this.#specs(form).get(specKey) ?? { traits, ...form };
    this.#specs(form).set(specKey, spec);
    this.models.push({ spec, emit: typeof model === 'function' ? model : undefined, vary });
    this.#states.push(state);
    this.#byKey.set(state.key, state);
    return state;
  }

  /** Finds a state by its key, with the properties in any order. */
  get(key: string): BlockState | undefined {
    return this.#byKey.get(key) ?? (isSortedKey(key) ? undefined : this.#byKey.get(parseState(key).key));
  }

  /** @internal */
  idOf(state: BlockState | string): number {
    const known = typeof state === 'string' ? this.get(state) : state;
    if (known && this.#states[known.id] === known) return known.id;
    throw new AshlarError(
      'unknown-block',
      `Block ${JSON.stringify(known?.key ?? state)} is not in this world's registry. Register it there, and pass the state or its key.`,
    );
  }

  #fluidSpec(fluid: Fluid): FluidSpec {
    const bounds = ({ minU, maxU, minV, maxV }: Sprite = this.atlas.sprites[0]): SpriteBounds => ({
      minU,
      maxU,
      minV,
      maxV,
    });
    const spec = this.#fluids.get(fluid) ?? {
      id: this.#fluids.size + 1,
      still: bounds(fluid.still),
      flowing: bounds(fluid.flowing ?? fluid.still),
      tint: this.tints.add(fluid.tint),
      renderLayer: fluid.renderLayer ?? 'translucent',
    };
    this.#fluids.set(fluid, spec);
    return spec;
  }
}
