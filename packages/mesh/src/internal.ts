export { contentsOf, HIERARCHY, type HierarchyContents } from './hierarchy/layout.ts';
export { clusterCorners, clusterReach, cutOf, gridPoint } from './hierarchy/read-clusters.ts';
export {
  blockOffset,
  CLUSTER_FIELDS,
  CLUSTER_FLOATS,
  clustersBox,
  OPEN_CORNER,
  type PackedSection,
  packCorner,
  type QuadSection,
  sectionBuffers,
} from './packed/layout.ts';
export { toSrgb } from './packed/pack-quads.ts';
export { QuadStore, type SectionKey, storeOf } from './packed/quad-store.ts';
export { SectionPacker } from './packed/section-packer.ts';
export { sectionReach } from './packed/section-reach.ts';
export { FACE_STEPS } from './quad/face-steps.ts';
export { raiseLightmap } from './quad/lightmap.ts';
export { RENDER_LAYERS } from './quad/properties.ts';
export { restartEmitter } from './quad/quad-emitter.ts';
export { cutFrames, resolveSteps } from './sprite/frames.ts';
export { LINEAR, meanTexel } from './sprite/linear-texels.ts';
export { spriteFrames } from './sprite/mip-chain.ts';
export { spriteFrameAt } from './sprite/sprite.ts';
export { areaNormal } from './triangle/area-normal.ts';
export { ATTRIBUTES, type Attribute } from './triangle/attributes.ts';
export {
  type Clustering,
  clusterAsGiven,
  clusterizerReady,
  clustersOf,
  needsClusterizer,
} from './triangle/clusters.ts';
export { packDirection, packUnormPair } from './triangle/packing.ts';
export { sourceTriangle } from './triangle/picked-triangle.ts';
export { nodeThreads, type Thread, type Threads, webThreads } from './workers/threads.ts';
