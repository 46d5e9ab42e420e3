import { type BlockRegistry, type BlockState, cubeModel } from '@ashlar/blocks';
import type { QuadMesh, Sprite } from '@ashlar/mesh';
import { gradient } from '../blend.ts';
import { chance } from '../chance.ts';
import { changed, colored, glowing, lathe, model, type Part, type Point, skylit } from '../shapes.ts';
import * as masonry from '../textures/masonry.ts';
import { paint } from '../textures/paint.ts';

export const VERDIGRIS = 0x58b8a4;
export const GOLD = 0xffcf5a;
const IRON = 0x3c4250;

/** The sprites and blocks that the buildings share. */
export class Materials {
  readonly sprites: Readonly<Record<keyof typeof masonry, Sprite>>;
  readonly wall: BlockState;
  readonly trim: BlockState;
  readonly coping: BlockState;
  readonly planks: BlockState;
  readonly post: BlockState;
  readonly lantern: BlockState;

  constructor(registry: BlockRegistry) {
    const painted = Object.entries(masonry).map(([name, painter]) => [name, registry.atlas.add(name, paint(painter))]);
    this.sprites = Object.fromEntries(painted);
    const { ashlar, boards, lacquer, lampGlass } = this.sprites;
    const stone = (name: string, height: number, hues: readonly number[]): BlockState =>
      registry.register(name, {
        model: cubeModel({ all: ashlar, tinted: true, to: [1, height, 1] }),
        tints: [(x, y, z) => gradient(hues, chance(x, y, z))],
      });
    this.wall = stone('wall', 1, [0xeedfc2, 0xfdf3de]);
    this.trim = stone('trim', 1, [0xb8a08c, 0xcbb49c]);
    this.coping = stone('coping', 0.5, [0xb8a08c, 0xcbb49c]);
    this.planks = registry.register('planks', { model: cubeModel(boards) });
    this.post = registry.register('post', { model: model(this.painted(IRON, [0.4, 0, 0.4], [0.6, 1, 0.6])) });
    // biome-ignore format: an outline reads best on one line
    const lantern = model(
      glowing(lathe(lampGlass, 4, [[0.26, 0.08], [0.38, 0.85]])),
      colored(IRON, lathe(lacquer, 4, [[0.1, 0], [0.26, 0.08]])),
      colored(IRON, lathe(lacquer, 4, [[0.38, 0.85], [0.5, 0.85], [0.14, 1.12], [0, 1.4]])),
    );
    this.lantern = registry.register('lantern', { model: lantern, emission: 15 });
  }

  /** A box of painted wood or metal. */
  painted(color: number, from: Point, to: Point): Part {
    return colored(color, cubeModel({ all: this.sprites.lacquer, from, to }));
  }
}

/** For a model far larger than its block, on which the block's own corners should cast no shade. */
export function outsize(...parts: Part[]): QuadMesh {
  return model(changed((quad) => quad.ambientOcclusion(false).cullFace(null), skylit(15, ...parts)));
}
