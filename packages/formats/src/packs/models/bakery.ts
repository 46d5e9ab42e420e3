import type { BlockDefinition } from '@ashlar/blocks';
import { MeshBuilder, type QuadMesh, type RenderLayer } from '@ashlar/mesh';
import type { ModelJson, PlacedModel } from '../model-types.ts';
import type { Block } from '../states/block.ts';
import type { Look } from '../states/looks.ts';
import type { Texture, TextureLibrary } from '../textures/texture-library.ts';
import { type Dress, emitModel } from './emit-model.ts';
import { textureOf } from './model-library.ts';
import { anchorOf, isScattered, varied, type WeightedMesh } from './variation.ts';

/** A model with its textures at hand. */
interface DressedModel {
  /** Equal for equal models. */
  readonly number: number;
  readonly dress: Dress;
  /** Whether it has tinted faces, and all of them are grey. */
  readonly wantsTint: boolean;
}

interface Part extends WeightedMesh {
  /** Equal for equal meshes. */
  readonly key: string;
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
  readonly #ready = new WeakMap<Look, Promise<ReadyLook>>();
  readonly #byObject = new WeakMap<ModelJson, Promise<DressedModel>>();
  readonly #byContent = new Map<string, Promise<DressedModel>>();
  readonly #placed = new Map<string, QuadMesh>();
  readonly #whole = new Map<string, Meshes>();

  constructor(textures: TextureLibrary) {
    this.#textures = textures;
  }

  /** Reads the textures of a look. */
  prepare(look: Look): Promise<ReadyLook> {
    return remember(this.#ready, look, () => this.#prepare(look));
  }

  async #prepare(look: Look): Promise<ReadyLook> {
    const dressed = await Promise.all(look.map((part) => Promise.all(part.map(({ model }) => this.#dressed(model)))));
    let parts: Part[][] | undefined;
    let key: string | undefined;
    const bake = (block: Block): Meshes => {
      const [scattered, anchor] = [isScattered(block), anchorOf(block)];
      parts ??= look.map((choices, part) =>
        choices.map((choice, index) => this.#mesh(choice, dressed[part][index], choice.weight ?? 1)),
      );
      key ??= parts.map((choices) => choices.map(({ key, weight }) => `${key} ${weight}`)).join(';');
      return remember(this.#whole, `${scattered} ${anchor} ${key}`, varied.bind(null, parts, scattered, anchor));
    };
    return { wantsTint: dressed.flat().some(({ wantsTint }) => wantsTint), bake };
  }

  #mesh(placed: PlacedModel, { number, dress }: DressedModel, weight: number): Part {
    const key = `${number} ${placed.x ?? 0} ${placed.y ?? 0} ${placed.z ?? 0} ${placed.uvlock ?? false}`;
    const mesh = remember(this.#placed, key, () => {
      emitModel(this.#builder.emitter, placed, dress);
      return this.#builder.build();
    });
    return { key, mesh, weight };
  }

  #dressed(model: ModelJson): Promise<DressedModel> {
    const load = (): Promise<DressedModel> => this.#load(model, this.#byContent.size);
    return remember(this.#byObject, model, () => remember(this.#byContent, JSON.stringify(model), load));
  }

  async #load(model: ModelJson, number: number): Promise<DressedModel> {
    const faces = (model.elements ?? []).flatMap((element) => Object.values(element.faces));
    const references = [...new Set(faces.map(({ texture }) => texture))];
    const loaded = await Promise.all(references.map((each) => this.#textures.load(textureOf(model, each).sprite)));
    const textures = new Map(references.map((reference, index) => [reference, loaded[index]]));
    const textureAt = (reference: string): Texture => textures.get(reference) as Texture;
    const stated = RENDER_TYPES.get(model.render_type?.replace('minecraft:', '') ?? '');

    const dress: Dress = (face, corners) => {
      const { survey, sprite } = textureAt(face.texture);
      const painted = survey.layerOf(corners);
      const asked = textureOf(model, face.texture).force_translucent ? 'translucent' : stated;
      // An opaque face looks the same in any layer, and only a solid one hides its neighbours' faces.
      return { sprite: sprite(), layer: painted === 'solid' && asked !== 'translucent' ? painted : (asked ?? painted) };
    };
    const tinted = faces.filter(({ tintindex = -1 }) => tintindex >= 0);
    const wantsTint = tinted.length > 0 && tinted.every(({ texture }) => textureAt(texture).survey.isGrey);
    return { number, dress, wantsTint };
  }
}

function remember<Key, Value>(
  made: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const value = made.get(key) ?? make();
  made.set(key, value);
  return value;
}
