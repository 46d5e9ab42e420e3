import { memoize } from '@ashlar/core/internal';
import { builtInModels, modelsOfState } from '../../built-in/index.ts';
import { bellBody } from '../../built-in/models/entities.ts';
import { assetPath, type PackStack } from '../files/pack-stack.ts';
import type { ModelJson, PlacedModel } from '../model-types.ts';
import { CUBE_PARENTS } from '../models/cube-parents.ts';
import { isPlainBlock } from '../models/game-models.ts';
import { ModelLibrary } from '../models/model-library.ts';
import { UNKNOWN } from '../textures/texture-library.ts';
import { type Block, stateFileIds } from './block.ts';
import { entityStandIn } from './entity-stand-ins.ts';
import { type Choice, StateFile } from './state-file.ts';

/** The parts of a block's look, each with the models to choose from. */
export type Look = readonly (readonly Choice<ModelJson>[])[];

/** Decides which models a block state shows: a pack's, else the built-in ones, else a plain cube. */
export class Looks {
  readonly #packs: PackStack;
  readonly #models: ModelLibrary;
  readonly #files = memoize((id: string) => this.#readFiles(id));
  /** A pack may replace a model and rely on the game's own block state to name it. */
  readonly #isImplied = memoize((name: string) => this.#models.has(`block/${name}`) && isPlainBlock(name));
  readonly #plainCube = memoize(plainCube);
  /** States that share their built-in models share a look, which is then baked once. */
  readonly #withoutChoice = memoize((parts: readonly PlacedModel[] | undefined) => parts?.map((placed) => [placed]));

  constructor(packs: PackStack) {
    this.#packs = packs;
    this.#models = new ModelLibrary(packs);
  }

  async of(block: Block): Promise<Look> {
    const { id, name, facts } = block;
    if (facts?.invisible) return [];
    const builtIn = (): Look | undefined => facts && this.#withoutChoice(modelsOfState(name, facts.state));
    const candidates = this.#candidates(block, await this.#files(id));
    for (const parts of candidates) {
      const look = await this.#resolve(parts, block);
      if (!look) continue;
      if (id === 'minecraft:bell') return [...look, bellBody()];
      if (look.length === 0 || look.flat().some(({ model }) => model.elements?.length)) return look;
      // The game draws it with code, or a pack hides it on purpose.
      if (facts) return facts.drawnAsEntity ? (builtIn() ?? look) : look;
      const standIn = entityStandIn(block, look[0][0].model);
      if (!standIn) this.#packs.warnings.list('code', id);
      return standIn ?? look;
    }
    if (!facts && candidates.length === 0) this.#packs.warnings.list('unknown', id);
    return builtIn() ?? this.#plainCube(id);
  }

  /** What each pack says of the state, the highest first. */
  #candidates({ name, properties, facts }: Block, files: readonly StateFile[]): Choice<string>[][][] {
    const stated = files.map((file) => file.partsOf(properties)).filter((parts) => parts !== undefined);
    if (!facts || !this.#isImplied(name) || properties.snowy === 'true') return stated;
    const turn = { x: { x: 90, y: 90 }, z: { x: 90 } }[properties.axis];
    return [...stated, [[{ model: `block/${name}`, ...turn }]]];
  }

  async #readFiles(id: string): Promise<StateFile[]> {
    const paths = stateFileIds(id).map((each) => assetPath(each, 'blockstates', 'json'));
    const read = async (bytes: Uint8Array, path: string): Promise<StateFile | undefined> => {
      const file = new StateFile(bytes);
      // Until 1.17, one file held the cauldron both empty and full.
      return path.endsWith('/cauldron.json') && id.endsWith('water_cauldron') && !file.names('level')
        ? undefined
        : file;
    };
    const files = await Promise.all(
      this.#packs.find(paths).map((file) => file.open((bytes) => read(bytes, file.path))),
    );
    return files.filter((file) => file !== undefined);
  }

  /** Nothing if some part is left with no model. */
  async #resolve(parts: readonly Choice<string>[][], block: Block): Promise<Look | undefined> {
    const look: Choice<ModelJson>[][] = [];
    for (const choices of parts) {
      const resolved = await Promise.all(choices.map((choice) => this.#choose(choice, block, parts.length === 1)));
      const sound = resolved.filter((choice) => choice !== undefined);
      if (sound.length > 0) look.push(sound);
      else if (block.facts) return undefined;
    }
    return look.length > 0 || parts.length === 0 ? look : undefined;
  }

  async #choose(choice: Choice<string>, block: Block, isWhole: boolean): Promise<Choice<ModelJson> | undefined> {
    const resolved = await this.#models.resolve(choice.model);
    if (resolved.model) return { ...choice, model: resolved.model };
    if (!resolved.missing) return undefined;
    // Packs list the game's own model of a state among their variations of it.
    const isGames = block.facts && resolved.missing.startsWith('minecraft:') && !this.#models.has(choice.model);
    if (!isGames) this.#packs.warnings.list('model', resolved.missing);
    const own = isGames && isWhole ? builtInModels(block.name, block.properties) : undefined;
    return own?.length === 1 ? { ...own[0], weight: choice.weight } : undefined;
  }
}

function plainCube(id: string): Look {
  const cube = CUBE_PARENTS.cube_all;
  return [[{ model: { ...cube, textures: { ...cube.textures, all: UNKNOWN + id } } }]];
}
