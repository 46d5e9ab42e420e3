import { BAKE_NORMALIZED, MeshBuilder } from '@ashlar/mesh';
import { QuadObject } from '@ashlar/renderer';

/** The quads that `emit(emitter)` emits. */
export function quadsOf(emit, options = {}) {
  const builder = new MeshBuilder();
  emit(builder.emitter);
  return new QuadObject(builder.build(), options);
}

/** Starts a quad that faces +z. By default it fills the view of `frontCamera()`. */
export function square(emitter, [left, bottom, right, top] = [-1, -1, 1, 1], z = 0) {
  return emitter.pos(0, left, top, z).pos(1, left, bottom, z).pos(2, right, bottom, z).pos(3, right, top, z);
}

export function painted(quad, argb) {
  return quad.color(argb, argb, argb, argb);
}

/** Shows its colour as it is. */
export function glowing(quad, argb = 0xffffffff) {
  return painted(quad, argb).emissive(true).diffuseShade(false);
}

export function showing(quad, sprite, flags = 0) {
  return quad.uvUnitSquare().spriteBake(sprite, BAKE_NORMALIZED | flags);
}
