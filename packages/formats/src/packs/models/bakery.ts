import type { BlockDefinition } from '@ashlar/blocks';
import { memoize } from '@ashlar/core/internal';
import { MeshBuilder, type QuadMesh, type RenderLayer } from '@ashlar/mesh';
import type { FaceJson, ModelJson } from '../model-types.ts';
import type { Block } from '../states/block.ts';
import type { Look } from '../states/looks.ts';
import type { Choice } from '../states/state-file.ts';
import type { TextureLibrary } from '../textures/texture-library.ts';
import { type Dress, emitModel, facesOf, type ModelFace } from './emit-model.ts';
import { textureOf } from './model-library.ts';
import { anchorOf, isScattered, varied, type WeightedMesh } from './variation.ts';

/** A model with its textures at hand. */
interface DressedModel {
  readonly faces: readonly ModelFace[];
  readonly dress: Dress;
  /** Whether it has tinted faces, and all of them are grey. */
  readonly wantsTint: boolean;
  /** By the way in which it is placed. */
  readonly meshes: Map<string, QuadMesh>;
}

type Meshes = Pick<BlockDefinition, 'model' | 'vary'>;

export interface ReadyLook {
  readonly wantsTint: boolean;
  /** It adds sprites to the atlas, so call it in an order that does not depend on when files arrived. */
  bake(block: Block): Meshes;
}

const RENDER_TYPES: ReadonlyMap<string, RenderLayer> = new Map([
  ['solid', 'solid'],
  ['cutout', 'cutout'],
  ['cutout_mipped', 'cutout-mipped'],
  ['cutout_mipped_all', 'cutout-mipped'],
  ['translucent', 'translucent'],
  ['tripwire', 'translucent'],
]);

/** Turns looks into meshes. Thousands of states differ in nothing that shows, and those share one. */
export class Bakery {
  readonly #textures: TextureLibrary;
  readonly #builder = new MeshBuilder();
  /** A pack's looks are made anew for each state, and need not be kept. */
  readonly #ready = new WeakMap<Look, Promise<ReadyLook>>();
  readonly #dressed = memoize((model: ModelJson) => this.#load(model));
  readonly #numberOf = memoize((_: QuadMesh) => this.#meshCount++);
  /** By their parts' numbers and weights. */
  readonly #whole = new Map<string, Meshes>();
  #meshCount = 0;

  constructor(textures: TextureLibrary) {
    this.#textures = textures;
  }

  /** Reads the textures of a look. */
  prepare(look: Look): Promise<ReadyLook> {
    return this.#ready.get(look) ?? keep(this.#ready, look, this.#prepare(look));
  }

  async #prepare(look: Look): Promise<ReadyLook> {
    const loading = look.map((choices) => choices.map(({ model }) => this.#dressed(model)));
    const dressed: DressedModel[][] = [];
    for (const choices of loading) dressed.push(choices.length === 1 ? [await choices[0]] : await Promise.all(choices));
    let parts: WeightedMesh[][] | undefined;
    let key: string | undefined;
    const bake = (block: Block): Meshes => {
      parts ??= look.map((choices, part) => choices.map((choice, index) => this.#part(choice, dressed[part][index])));
      key ??= parts.map((choices) => choices.map(({ mesh, weight }) => `${this.#numberOf(mesh)} ${weight}`)).join(';');
      const [scattered, anchor] = [isScattered(block), anchorOf(block)];
      const whole = scattered || anchor ? `${key} ${scattered} ${anchor}` : key;
      return this.#whole.get(whole) ?? keep(this.#whole, whole, varied(parts, scattered, anchor));
    };
    return { wantsTint: dressed.some((choices) => choices.some(({ wantsTint }) => wantsTint)), bake };
  }

  #part(choice: Choice<ModelJson>, { faces, dress, meshes }: DressedModel): WeightedMesh {
    const { x = 0, y = 0, z = 0, uvlock = false, weight = 1 } = choice;
    const turn = `${x} ${y} ${z} ${uvlock}`;
    const known = meshes.get(turn);
    if (known) return { mesh: known, weight };
    emitModel(this.#builder.emitter, choice, faces, dress);
    return { mesh: keep(meshes, turn, this.#builder.build()), weight };
  }

  async #load(model: ModelJson): Promise<DressedModel> {
    const faces = facesOf(model);
    const references = new Map<string, number>();
    for (const { face } of faces) if (!references.has(face.texture)) references.set(face.texture, references.size);
    const indexOf = (face: FaceJson): number => references.get(face.texture) as number;
    const named = Array.from(references.keys(), (reference) => textureOf(model, reference));
    const textures = await Promise.all(named.map(({ sprite }) => this.#textures.load(sprite)));
    const stated = RENDER_TYPES.get(model.render_type?.replace('minecraft:', '') ?? '');

    const dress: Dress = (face, corners) => {
      const index = indexOf(face);
      const { survey, sprite } = textures[index];
      const painted = survey.layerOf(corners);
      const asked = named[index].force_translucent ? 'translucent' : stated;
      // An opaque face looks the same in any layer, and only a solid one hides its neighbours' faces.
      return { sprite: sprite(), layer: painted === 'solid' && asked !== 'translucent' ? painted : (asked ?? painted) };
    };
    const tinted = faces.filter(({ face }) => (face.tintindex ?? -1) >= 0);
    const isGrey = ({ face }: ModelFace): boolean => textures[indexOf(face)].survey.isGrey;
    return { faces, dress, wantsTint: tinted.length > 0 && tinted.every(isGrey), meshes: new Map() };
  }
}

function keep<Key, Value>(made: { set(key: Key, value: Value): unknown }, key: Key, value: Value): Value {
  made.set(key, value);
  return value;
}
