import { AshlarError, type Color } from '@ashlar/core';
import { type QuadEmitter, QuadMesh, type RenderLayer, type Sprite } from '@ashlar/mesh';
import { RENDER_LAYERS } from '@ashlar/mesh/internal';
import type { BlockState } from './block-state.ts';

/** The block that a model function is asked about. The object is reused: do not keep it. */
export interface BlockContext {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly state: BlockState;
  /** One of the 26 blocks around: each step is -1, 0 or 1. */
  neighbor(dx: number, dy: number, dz: number): BlockState;
}

/**
 * Emits one block's quads, or returns a `QuadMesh`, which is much faster where a few meshes serve many blocks. It must
 * give the same quads whenever `block` is the same. It runs on the mesher's own thread, so it may use any closure.
 */
export type ModelFunction = (emitter: QuadEmitter, block: BlockContext) => unknown;

/** A colour, an sRGB number as 0xRRGGBB, or a function that gives either for a block's position. */
export type Tint = Color | number | ((x: number, y: number, z: number) => Color | number);

/** Blocks that are given the same `Fluid` object hold one body of it. */
export interface Fluid {
  /** For level surfaces. Default plain white. */
  readonly still?: Sprite;
  /** For slopes and sides, turned so that the picture's downward runs with the flow. Default `still`. */
  readonly flowing?: Sprite;
  readonly tint?: Tint;
  /** Default `'translucent'`. */
  readonly renderLayer?: RenderLayer;
}

/** How a block state looks, and how it treats light and its neighbours. */
export interface BlockDefinition {
  /** Default: no quads. */
  readonly model?: QuadMesh | ModelFunction;
  /** Gives the mesh to show at a position, in place of `model`, which still decides how the block stops light and sight. */
  readonly vary?: (x: number, y: number, z: number) => QuadMesh;
  /** For quads that name no layer. Default `'solid'`. */
  readonly renderLayer?: RenderLayer;
  /**
   * Light levels lost in the block, 0 to 15. Default: 15 for a mesh that is a solid cube, 1 with a fluid, else 0; and
   * then light does not cross any face that the mesh's solid quads cover.
   */
  readonly opacity?: number;
  /** The block light that it gives, 0 to 15. Default 0. */
  readonly emission?: number;
  /** It is drawn with at least this sky light, 0 to 15, and passes none of it on. Default 0. */
  readonly leastLight?: number;
  /** By tint index. An index with no entry is white. */
  readonly tints?: readonly Tint[];
  /**
   * Drops the faces between like blocks even though they can be seen through. With `true`, blocks of one name are
   * alike; with a string, those given the same string. Default: `true` if any quad is translucent.
   */
  readonly joins?: boolean | string;
  /** The fluid in the block. With a model as well, the block is waterlogged. */
  readonly fluid?: Fluid;
  /** The fluid's height in ninths of a block, 1 to 8. Default 8. Under the same fluid, a block is full. */
  readonly fluidLevel?: number;
}

const KEYS = [
  'model',
  'vary',
  'renderLayer',
  'opacity',
  'emission',
  'leastLight',
  'tints',
  'joins',
  'fluid',
  'fluidLevel',
];

const FLUID_KEYS = ['still', 'flowing', 'tint', 'renderLayer'];

const LEVELS = [
  { name: 'opacity', min: 0, max: 15 },
  { name: 'emission', min: 0, max: 15 },
  { name: 'leastLight', min: 0, max: 15 },
  { name: 'fluidLevel', min: 1, max: 8 },
] as const;

export function checkDefinition(key: string, definition: BlockDefinition): void {
  const problem = problemOf(definition);
  if (problem) throw new AshlarError('bad-block', `Block ${JSON.stringify(key)} ${problem}.`);
}

function problemOf(definition: BlockDefinition): string | undefined {
  if (typeof definition !== 'object' || definition === null || definition instanceof QuadMesh) {
    return 'needs a definition. Pass an object such as { model }';
  }
  const unknown = Object.keys(definition).find((name) => !KEYS.includes(name));
  if (unknown !== undefined) return `has the unknown setting "${unknown}". Use ${KEYS.join(', ')}`;

  const { model, vary, renderLayer, tints = [], fluid = {}, joins = false } = definition;
  if (model !== undefined && !(model instanceof QuadMesh) && typeof model !== 'function') {
    return `has ${String(model)} as its model. Pass a QuadMesh, such as cubeModel(sprite), or a function that emits quads`;
  }
  if (vary !== undefined && !(typeof vary === 'function' && model instanceof QuadMesh)) {
    return 'cannot vary so. Pass a QuadMesh as its model, and as vary a function that gives one for a position';
  }
  for (const { name, min, max } of LEVELS) {
    const { [name]: value = min } = definition;
    if (!Number.isInteger(value) || value < min || value > max) {
      return `has ${name} ${value}. Use a whole number from ${min} to ${max}`;
    }
  }
  if (!Array.isArray(tints)) return `has ${String(tints)} as its tints. Pass a list, by tint index`;
  if (typeof joins !== 'boolean' && typeof joins !== 'string') {
    return `has joins ${String(joins)}. Use true, false or a group's name`;
  }
  return layerProblem(renderLayer) ?? fluidProblem(fluid);
}

function fluidProblem(fluid: Fluid): string | undefined {
  if (typeof fluid !== 'object' || fluid === null) {
    return `has ${String(fluid)} as its fluid. Pass an object such as { still }`;
  }
  const unknown = Object.keys(fluid).find((name) => !FLUID_KEYS.includes(name));
  if (unknown !== undefined) {
    return `has a fluid with the unknown setting "${unknown}". Pass { ${FLUID_KEYS.join(', ')} }, or some of them`;
  }
  for (const sprite of [fluid.still, fluid.flowing]) {
    if (sprite !== undefined && typeof sprite?.minU !== 'number') {
      return `has ${String(sprite)} as a fluid's sprite. Pass one from the atlas`;
    }
  }
  return layerProblem(fluid.renderLayer);
}

function layerProblem(layer: RenderLayer = 'solid'): string | undefined {
  return RENDER_LAYERS.includes(layer) ? undefined : `has the render layer "${layer}". Use ${RENDER_LAYERS.join(', ')}`;
}
