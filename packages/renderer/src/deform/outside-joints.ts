import type { Object3D, ObjectChange } from '@ashlar/core';
import type { Lease } from '../gpu/lease.ts';

/** A scene tells nothing of joints that are not in it, so this listens to the roots of their own trees. */
export function watchOutsideJoints(
  joints: Iterable<Object3D>,
  scene: Object3D,
  lease: Lease,
  onChange: (object: Object3D, change: ObjectChange) => void,
): void {
  const roots = new Set<Object3D>();
  for (let root of joints) {
    while (root !== scene && root.parent) root = root.parent;
    if (root !== scene) roots.add(root);
  }
  for (const root of roots) lease.onRelease(root.changed.on(onChange));
}
