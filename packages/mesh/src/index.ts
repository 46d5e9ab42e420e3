export type { PackedSection, QuadSection } from './packed/layout.ts';
export { type PackQuadsOptions, packQuads } from './packed/pack-quads.ts';
export { PackedQuads, type SectionKey } from './packed/packed-quads.ts';
export { packLightmap } from './quad/lightmap.ts';
export { MeshBuilder } from './quad/mesh-builder.ts';
export { CULL_FACE_EPSILON, type MutableQuadView } from './quad/mutable-quad-view.ts';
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
export { type BakedQuad, VANILLA_QUAD_STRIDE, VANILLA_VERTEX_STRIDE } from './quad/vanilla.ts';
export type { SpriteAnimation } from './sprite/frames.ts';
export type { Sprite, SpriteBounds } from './sprite/sprite.ts';
export { SpriteAtlas, type SpriteOptions } from './sprite/sprite-atlas.ts';
export { type BuildHierarchyOptions, Geometry, type GeometryOptions } from './triangle/geometry.ts';
export { boxGeometry, planeGeometry, sphereGeometry } from './triangle/shapes.ts';
export { VertexController, type VertexControllerMode } from './triangle/vertex-controller.ts';
