// Tells objects apart without `instanceof`, so that a bundle holds only the classes that its application makes.

import type { Object3D } from '@ashlar/core';
import type { GpuVertexController } from '../deform/gpu-vertex-controller.ts';
import type { Skin } from '../deform/skin.ts';
import { Drawable } from './drawable.ts';
import type { Light } from './light.ts';
import type { Mesh } from './mesh.ts';
import type { QuadObject } from './quad-object.ts';
import type { Strokes } from './strokes.ts';

/** For the classes that no public member tells from plain data, or from an application's own. */
export const KIND: unique symbol = /* @__PURE__ */ Symbol('kind');

interface Kinds {
  readonly GpuVertexController: GpuVertexController;
  readonly Light: Light;
  readonly Skin: Skin;
}

export function isA<Name extends keyof Kinds>(name: Name, value: object): value is Kinds[Name] {
  return (value as { [KIND]?: string })[KIND] === name;
}

export function hasGeometry(object: Object3D): object is Mesh | Strokes {
  return object instanceof Drawable && 'geometry' in object;
}

export function hasQuads(object: Object3D): object is QuadObject {
  return object instanceof Drawable && 'quads' in object;
}
