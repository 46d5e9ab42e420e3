import { memoize } from '@ashlar/core/internal';
import { namespaced } from '../../block-keys.ts';
import { quote } from '../../wording.ts';
import { assetPath, type PackStack } from '../files/pack-stack.ts';
import type { ModelJson, TextureJson } from '../model-types.ts';
import { gameModel } from './game-models.ts';
import { parseModel } from './model-schema.ts';

/** docs/packs.md states it. The game's own longest chain is five. */
const MOST_PARENTS = 64;

/** A model with its parents merged into it, or the id of the one among them that no pack has. */
export type Resolved = { readonly model: ModelJson } | { readonly model?: undefined; readonly missing?: string };

/** The models of a stack of packs, each read once. */
export class ModelLibrary {
  readonly #packs: PackStack;
  readonly #file = memoize((id: string) => this.#read(id));
  readonly #resolved = memoize((id: string) => this.#merge(id));

  constructor(packs: PackStack) {
    this.#packs = packs;
  }

  resolve(id: string): Promise<Resolved> {
    return this.#resolved(namespaced(id));
  }

  /** Whether a pack has it, as opposed to our stand-ins for the game's own. */
  has(id: string): boolean {
    return this.#packs.find(pathsOf(id)).length > 0;
  }

  async #read(id: string): Promise<ModelJson | undefined> {
    const found = await this.#packs.first(pathsOf(id), parseModel);
    return found ?? (id.startsWith('minecraft:') ? gameModel(id.replace(/^minecraft:(block\/)?/, '')) : undefined);
  }

  async #merge(id: string): Promise<Resolved> {
    const chain = new Map<string, ModelJson>();
    for (let next: string | undefined = id; next !== undefined; ) {
      if (chain.has(next) || chain.size > MOST_PARENTS) {
        const fault = chain.has(next) ? `lead back to ${quote(next)}` : `are more than ${MOST_PARENTS}`;
        this.#packs.warnings.add(`The model ${quote(id)} was skipped. Its parents ${fault}.`);
        return {};
      }
      const model: ModelJson | undefined = await this.#file(next);
      // A file that is there but damaged has had its warning.
      if (!model) return this.has(next) ? {} : { missing: next };
      chain.set(next, model);
      next = model.parent ? namespaced(model.parent) : undefined;
    }
    const models = [...chain.values()];
    const nearest = <Field extends keyof ModelJson>(field: Field): ModelJson[Field] =>
      models.find((model) => model[field] !== undefined)?.[field];
    const model: ModelJson = {
      elements: models.find(({ elements }) => elements?.length)?.elements,
      ambientocclusion: nearest('ambientocclusion'),
      render_type: nearest('render_type'),
      textures: Object.fromEntries(models.toReversed().flatMap(({ textures = {} }) => Object.entries(textures))),
    };
    return { model };
  }
}

/** Until 1.13, block states named their models without `block/`. */
function pathsOf(id: string): string[] {
  const full = namespaced(id);
  return [full, full.replace(':', ':block/')].map((each) => assetPath(each, 'models', 'json'));
}

/** Follows a face's texture through the model's variables. One that leads nowhere comes back as a `#variable`. */
export function textureOf({ textures = {} }: ModelJson, reference: string): Exclude<TextureJson, string> {
  // A face may leave out the #.
  let texture: TextureJson = Object.hasOwn(textures, reference) ? `#${reference}` : reference;
  for (let steps = 0; typeof texture === 'string' && texture.startsWith('#') && steps < MOST_PARENTS; steps++) {
    const variable: string = texture.slice(1);
    if (!Object.hasOwn(textures, variable)) break;
    texture = textures[variable];
  }
  return typeof texture === 'string' ? { sprite: texture } : texture;
}
