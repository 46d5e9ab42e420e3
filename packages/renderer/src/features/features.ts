// All that a plain picture of small, opaque meshes does without. A bundler makes it a chunk of its own, so the rest of
// the renderer reaches these only through `features()`.

export { BlitCompositor } from '@ashlar/blit';
export { sourceTriangle } from '@ashlar/mesh/internal';
export { PostChain } from '@ashlar/post';
export {
  SHADE_BLEND,
  SHADE_QUADS,
  SHADE_QUADS_BLEND,
  SHADE_QUADS_HALF,
  SMALL_TRIANGLES_BLEND,
  SMALL_TRIANGLES_OVERDRAW,
  TILES_BLEND,
  TILES_OVERDRAW,
  UNSEAT_IDS,
} from '@ashlar/wgsl';
export { DeformedMesh } from '../deform/deformed-mesh.ts';
export { Deformer } from '../deform/deformer.ts';
export { watchOutsideJoints } from '../deform/outside-joints.ts';
export { dispatchEvents } from '../events/dispatch.ts';
export { addListenerPasses } from '../events/listener-passes.ts';
export { addDepthView, addOverdrawView } from '../frame/debug-views.ts';
export { addFloatTexture } from '../frame/depth-texture.ts';
export { HARDWARE_RASTERIZER } from '../frame/hardware-rasterizer.ts';
export { addOcclusion } from '../frame/occlusion.ts';
export { pickInScenes } from '../frame/pick.ts';
export { addTransparency } from '../frame/transparency.ts';
export { Spill } from '../gpu/spill.ts';
export { addWritePixels } from '../output/write-pixels.ts';
// Nothing uses this. A bundler cuts the renderer into what this chunk shares with the page and what it does not, and
// two halves compress 2 kB worse than the whole.
export { Renderer } from '../renderer.ts';
export { uploadHierarchy } from '../resident/hierarchy.ts';
export { QuadResident } from '../resident/quad-resident.ts';
export { Sprites } from '../resident/sprites.ts';
export { addDepthMap, depthMapping } from '../shadow/depth-map.ts';
export { addHelperPasses, announcing } from '../shadow/helper-passes.ts';
export { projectionValues, projectorShotOf } from '../shadow/projection.ts';
