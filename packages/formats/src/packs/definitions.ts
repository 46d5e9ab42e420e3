import type { BlockDefinition, Fluid } from '@ashlar/blocks';
import { memoize } from '@ashlar/core/internal';
import type { SpriteAtlas } from '@ashlar/mesh';
import { PackStack } from './files/pack-stack.ts';
import { Bakery } from './models/bakery.ts';
import type { Pack } from './pack.ts';
import { type Block, blockOf } from './states/block.ts';
import { Looks } from './states/looks.ts';
import { TextureLibrary } from './textures/texture-library.ts';
import { type BiomeAt, type BiomeTints, loadBiomeTints } from './tints/biome-tints.ts';
import { blockTints } from './tints/block-tints.ts';
import { Warnings } from './warnings.ts';

type FluidName = 'water' | 'lava';

/** Clear blocks that show no faces between two of a kind. */
const JOINING = /glass|_bars$|_grate$|ice$|^(slime|honey)_block$/;

/** Works out what a registry needs to know of each block state. */
export class Definitions {
  readonly warnings = new Warnings();
  readonly #looks: Looks;
  readonly #textures: TextureLibrary;
  readonly #bakery: Bakery;
  readonly #biomeTints: Promise<BiomeTints>;
  readonly #leastLight: number;
  readonly #fluid = memoize((name: FluidName) => this.#loadFluid(name));

  constructor(packs: readonly Pack[], atlas: SpriteAtlas, biomeAt: BiomeAt | undefined, leastLight: number) {
    this.#leastLight = leastLight;
    const stack = new PackStack(packs, this.warnings);
    this.#looks = new Looks(stack);
    this.#textures = new TextureLibrary(stack, atlas);
    this.#bakery = new Bakery(this.#textures);
    this.#biomeTints = loadBiomeTints(this.#textures, biomeAt);
  }

  /** Reads the files that a state needs. The function that it resolves to bakes them, and adds to the atlas. */
  async prepare(key: string): Promise<() => BlockDefinition> {
    const block = blockOf(key);
    const look = await this.#bakery.prepare(await this.#looks.of(block));
    const tints = blockTints(block, await this.#biomeTints, look.wantsTint);
    const fluidName = fluidIn(block);
    const fluid = fluidName && (await this.#fluid(fluidName));
    const { name, properties, facts } = block;
    // A block that the table calls clear is left to its shape: a roof of slabs casts shade.
    const opacity = facts && facts.opacity > Number(facts.holdsWater) ? facts.opacity : undefined;
    // Levels count the distance from a source, and from 8 on the fluid is falling.
    const level = name === fluidName ? Number(properties.level) : 0;
    return () => {
      const { model, vary } = look.bake(block);
      return {
        model,
        vary,
        tints,
        opacity,
        emission: facts?.emission,
        leastLight: this.#leastLight,
        joins: JOINING.test(name) ? block.id : undefined,
        fluid: fluid?.(),
        fluidLevel: level < 8 ? 8 - level : 8,
      };
    };
  }

  async #loadFluid(name: FluidName): Promise<() => Fluid> {
    const [still, flow] = await Promise.all(
      ['still', 'flow'].map((kind) => this.#textures.load(`block/${name}_${kind}`)),
    );
    // Until 1.13 water was painted blue.
    const tint = name === 'water' && still.survey.isGrey ? (await this.#biomeTints).water : undefined;
    let fluid: Fluid | undefined;
    return () => {
      const [level, sloping] = [still.sprite(), flow.sprite()];
      const { minU, maxU, minV, maxV } = sloping;
      // The game's flowing textures span two blocks.
      const quarter = sloping.width > level.width && { maxU: (minU + maxU) / 2, maxV: (minV + maxV) / 2 };
      const renderLayer = name === 'water' ? 'translucent' : 'solid';
      fluid ??= { still: level, flowing: { ...sloping, ...quarter }, tint, renderLayer };
      return fluid;
    };
  }
}

function fluidIn({ name, properties, facts }: Block): FluidName | undefined {
  if (facts && (name === 'water' || name === 'lava')) return name;
  return (facts?.holdsWater ?? properties.waterlogged === 'true') ? 'water' : undefined;
}
