import { memoize } from '@ashlar/core/internal';
import { mat4d } from 'wgpu-matrix';
import { badVox } from '../errors.ts';
import { checkLimit, createBudget } from '../limits.ts';
import { quote } from '../wording.ts';
import type { Dictionary } from './chunks.ts';
import type { VoxFile, VoxModel, VoxNode } from './parse-vox.ts';

/** A model in its place. */
export interface Instance {
  readonly voxels: Uint8Array;
  /** From the model's grid to the world with y up, column-major. Its entries are whole numbers. */
  readonly matrix: Float64Array;
}

/** A quarter turn about x: the file's z becomes y, and its y, which leads away from the viewer, becomes -z. */
const Y_UP = Float64Array.of(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
const NO_ROTATION = '4';
const ANIMATED = 'Animations are not played: the first frame is shown.';

/** Every model that is not hidden, in the order in which they are drawn. */
export function placeModels(file: VoxFile, warnings: Set<string>): Instance[] {
  if (file.nodes.size > 0) return walkGraph(file, warnings);
  // Before there was a scene graph, a file's models were the frames of one animation, and stood on the ground.
  if (file.models.length > 1) warnings.add(ANIMATED);
  return file.models.slice(0, 1).map((model) => place(model, mat4d.translate(Y_UP, [0, 0, model.size[2] >> 1])));
}

function walkGraph({ nodes, layers, models }: VoxFile, warnings: Set<string>): Instance[] {
  const firstOf = <Key>(keys: readonly Key[], frameOf: (key: Key) => Dictionary): Key | undefined => {
    if (keys.length > 1) warnings.add(ANIMATED);
    const time = (key: Key): number => Number(frameOf(key).get('_f') ?? 0);
    return keys.toSorted((a, b) => time(a) - time(b))[0];
  };
  const firstFrameOf = memoize(({ poses = [], shapes = [] }: VoxNode) => {
    const pose = firstOf(poses, (frame) => frame);
    return { transform: pose && transformOf(pose), model: firstOf(shapes, ({ frame }) => frame)?.model };
  });

  const instances: Instance[] = [];
  const ancestors = new Set<number>();
  const countNodes = createBudget('placedNodes');
  const visit = (id: number, parent: Float64Array): void => {
    const node = nodes.get(id);
    if (!node) throw badVox(`The scene refers to node ${id}, which is not there`);
    if (ancestors.has(id)) throw badVox(`Node ${id} is its own ancestor`);
    countNodes(1);
    if (isHidden(node.attributes) || isHidden(layers.get(node.layer ?? -1))) return;

    const { transform, model } = firstFrameOf(node);
    const matrix = transform ? mat4d.multiply(parent, transform) : parent;
    if (model !== undefined) {
      if (!models[model]) throw badVox(`Node ${id} shows model ${model}, but the file has ${models.length}`);
      instances.push(place(models[model], matrix));
    }
    checkLimit('depth', ancestors.add(id).size);
    for (const child of node.children) visit(child, matrix);
    ancestors.delete(id);
  };
  visit(nodes.has(0) ? 0 : [...nodes.keys()][0], Y_UP);
  return instances;
}

function isHidden(attributes: Dictionary | undefined): boolean {
  return attributes?.get('_hidden') === '1';
}

/** A model turns about the grid point nearest to its middle, rounded down. */
function place({ size, voxels }: VoxModel, pivot: Float64Array): Instance {
  const matrix = mat4d.translate(pivot, [-(size[0] >> 1), -(size[1] >> 1), -(size[2] >> 1)]);
  checkLimit('voxelReach', Math.max(...matrix.subarray(12, 15).map(Math.abs)));
  return { voxels, matrix };
}

/**
 * `_t` is a translation, and `_r` a byte that packs a matrix with one 1 or -1 in each row:
 *
 *   bits
 *   0-1, 2-3   its column in the first and in the second row
 *   4, 5, 6    set if it is negative, for each row
 */
function transformOf(pose: Dictionary): Float64Array {
  const [translation, rotation] = [pose.get('_t') ?? '0 0 0', pose.get('_r') ?? NO_ROTATION];
  const offset = translation.trim().split(/\s+/, 4).map(Number).map(Math.round);
  if (offset.length !== 3 || !offset.every(Number.isSafeInteger)) {
    throw badVox(`The translation ${quote(translation)} is not three numbers`);
  }
  const bits = Number(rotation);
  const [first, second] = [bits & 3, (bits >> 2) & 3];
  if (first === second || first === 3 || second === 3) throw badVox(`${quote(rotation)} is not a rotation`);

  const matrix = new Float64Array(16);
  [first, second, 3 - first - second].forEach((column, row) => {
    matrix[4 * column + row] = bits & (16 << row) ? -1 : 1;
  });
  matrix.set([...offset, 1], 12);
  return matrix;
}
