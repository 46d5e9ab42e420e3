export {
  AshlarError,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
} from '@ashlar/core';
export { boxGeometry, Geometry, planeGeometry, sphereGeometry, VertexController } from '@ashlar/mesh';
export { GpuVertexController, type GpuVertexControllerOptions } from './deform/gpu-vertex-controller.ts';
export { Skin } from './deform/skin.ts';
export type { Picked } from './frame/pick.ts';
export type { Overflow } from './frame/queues.ts';
export { RASTERIZERS, type Rasterizer, type ToneMapping, VIEWS, type View } from './frame/settings.ts';
export { createRenderer, type FrameStats, type Renderer, type RendererOptions } from './renderer.ts';
export { Light } from './scene/light.ts';
export { Material } from './scene/material.ts';
export { Mesh } from './scene/mesh.ts';
export { QuadObject } from './scene/quad-object.ts';
export { Scene, type Sky, type Sun } from './scene/scene.ts';
export { Projector, type ProjectorOptions } from './shadow/projector.ts';
export { ShadowHelper, type ShadowHelperOptions, type ShadowMode } from './shadow/shadow-helper.ts';
