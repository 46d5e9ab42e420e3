export {
  AshlarError,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
} from '@ashlar/core';
export { boxGeometry, Geometry, planeGeometry, sphereGeometry, VertexController } from '@ashlar/mesh';
export { GpuVertexController, type GpuVertexControllerOptions } from './deform/gpu-vertex-controller.ts';
export { Skin } from './deform/skin.ts';
export type {
  BlockOutline,
  Consumers,
  DrawingContext,
  PassTargets,
  SetupContext,
  StartContext,
} from './events/context.ts';
export type { WorldRenderEvent, WorldRenderEvents } from './events/world-render-events.ts';
export type { Picked } from './frame/pick.ts';
export type { Overflow } from './frame/queues.ts';
export {
  RASTERIZERS,
  type Rasterizer,
  SAMPLING_MODES,
  type SamplingMode,
  TONE_MAPPINGS,
  type ToneMapping,
  VIEWS,
  type View,
} from './frame/settings.ts';
export type { Plane, RenderTargetBorder } from './frame-buffer/arguments.ts';
export type { DepthMapParameters } from './frame-buffer/commands.ts';
export type { FrameBuffer } from './frame-buffer/frame-buffer.ts';
export type { Overlay, PaintListener } from './frame-buffer/painting.ts';
export { RenderTarget, type RenderTargetOptions } from './frame-buffer/render-target.ts';
export type { FrameStats } from './frame-stats.ts';
export { createRenderer, type Renderer } from './renderer.ts';
export type { RendererOptions } from './renderer-options.ts';
export type { Drawable } from './scene/drawable.ts';
export { Light } from './scene/light.ts';
export { Material, type MaterialMap, type MaterialOptions } from './scene/material.ts';
export { Mesh } from './scene/mesh.ts';
export { QuadObject } from './scene/quad-object.ts';
export { Scene, type Sky, type Sun } from './scene/scene.ts';
export {
  Lines,
  type LinesData,
  type LinesStyle,
  Points,
  type PointsData,
  type PointsStyle,
  type StrokeStyle,
  type Strokes,
} from './scene/strokes.ts';
export type { ShadowBlitOptions, ShadowHelperOptions, ShadowMode } from './shadow/helper-options.ts';
export { Projector, type ProjectorOptions } from './shadow/projector.ts';
export { ShadowHelper } from './shadow/shadow-helper.ts';
