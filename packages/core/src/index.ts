export type { AnimationData, SkinData, TrackData } from './animation-data.ts';
export type { Bounds } from './bounds.ts';
export {
  Camera,
  OrthographicCamera,
  type OrthographicCameraOptions,
  PerspectiveCamera,
  type PerspectiveCameraOptions,
} from './camera.ts';
export type { ClusterHierarchy } from './cluster-hierarchy.ts';
export { type Color, linearColor, linearToSrgb, srgbToLinear } from './color.ts';
export { type DeviceOptions, requestDevice } from './device.ts';
export { AshlarError } from './errors.ts';
export { Frustum } from './frustum.ts';
export { type Identifier, identifier, isIdentifier } from './identifier.ts';
export type {
  BlockSectionData,
  BlockStateData,
  BlocksData,
  CubeData,
  GeometryData,
  LightData,
  LinePartData,
  MaterialData,
  ModelData,
  MorphTarget,
  NodeData,
  PartData,
  Pixels,
  PointPartData,
  TextureMap,
} from './model-data.ts';
export { Object3D, type ObjectChange } from './object3d.ts';
export type { ProgressOptions } from './progress.ts';
export { Quaternion } from './quaternion.ts';
export { Signal, type Unsubscribe } from './signal.ts';
export { TickCounter } from './tick-counter.ts';
export type { ParameterValues, ShaderParameters } from './user-shader/parameters.ts';
export { Vector3, type Vector3Like } from './vector3.ts';
