import type { Object3D } from '@ashlar/core';
import { vec3d } from '@ashlar/core/internal';
import type { Picked } from '../frame/pick.ts';
import { isFiniteOnGpu } from '../resident/transform.ts';
import { QuadObject } from '../scene/quad-object.ts';
import type { Scene } from '../scene/scene.ts';
import type { BlockOutline, Consumers } from './context.ts';

/** In blocks: enough to lift the lines off the faces. */
const MARGIN = 0.004;

/** The picked block, if there is one and it shows in this scene. */
export function outlineOf(picked: Picked | undefined, scene: Scene): BlockOutline | undefined {
  if (!(picked?.block && picked.object instanceof QuadObject)) return undefined;
  let root: Object3D = picked.object;
  while (root.visible && root !== scene && root.parent) root = root.parent;
  return root === scene && root.visible ? { object: picked.object, block: picked.block, face: picked.face } : undefined;
}

export function drawOutline({ object, block }: BlockOutline, consumers: Consumers, pixelRatio: number): void {
  const matrix = object.getWorldMatrix();
  if (!isFiniteOnGpu(matrix)) return;
  const corner = (bits: number): Float64Array =>
    vec3d.transformMat4(
      block.map((low, axis) => low + ((bits >> axis) & 1 ? 1 + MARGIN : -MARGIN)),
      matrix,
    );
  const style = { color: '#101010', width: Math.min(2 * pixelRatio, 16) };
  for (let from = 0; from < 8; from++) {
    for (const step of [1, 2, 4]) if (!(from & step)) consumers.line(corner(from), corner(from | step), style);
  }
}
