export { type PackQuadsOptions, packQuads } from './packed/pack-quads.ts';
export { PackedQuads } from './packed/packed-quads.ts';
export type { VectorTarget } from './quad/geometry.ts';
export { packLightmap } from './quad/lightmap.ts';
export { MeshBuilder } from './quad/mesh-builder.ts';
export { CULL_FACE_EPSILON, type MutableQuadView, type Vector2Like } from './quad/mutable-quad-view.ts';
export {
  DIRECTIONS,
  type Direction,
  type Glint,
  type RenderLayer,
  type ShadeMode,
  type TriState,
} from './quad/properties.ts';
export { QuadEmitter, type QuadTransform } from './quad/quad-emitter.ts';
export { QuadMesh } from './quad/quad-mesh.ts';
export type { QuadView } from './quad/quad-view.ts';
export {
  BAKE_FLIP_U,
  BAKE_FLIP_V,
  BAKE_LOCK_UV,
  BAKE_NORMALIZED,
  BAKE_ROTATE_90,
  BAKE_ROTATE_180,
  BAKE_ROTATE_270,
  BAKE_ROTATE_NONE,
} from './quad/sprite-bake.ts';
export { type BakedQuad, VANILLA_QUAD_STRIDE, VANILLA_VERTEX_STRIDE, type VanillaData } from './quad/vanilla.ts';
export type { SpriteAnimation } from './sprite/frames.ts';
export type { AnimationStep, Sprite, SpriteBounds } from './sprite/sprite.ts';
export { SpriteAtlas, type SpriteOptions } from './sprite/sprite-atlas.ts';
export { type BuildHierarchyOptions, Geometry, type GeometryOptions } from './triangle/geometry.ts';
export {
  type BoxGeometryOptions,
  boxGeometry,
  type PlaneGeometryOptions,
  planeGeometry,
  type SphereGeometryOptions,
  sphereGeometry,
} from './triangle/shapes.ts';
export { VertexController, type VertexControllerMode } from './triangle/vertex-controller.ts';
