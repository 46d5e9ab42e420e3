export type { BufferDescriptor, TextureDescriptor } from './declare/descriptors.ts';
export type { BufferHandle, History, TextureHandle } from './declare/handles.ts';
export type { PassBuilder } from './declare/pass-builder.ts';
export type { BufferUse, TextureUse } from './declare/usage.ts';
export type { PassInfo } from './pass-info.ts';
export { RenderGraph } from './render-graph.ts';
export type { PassContext } from './run/pass-context.ts';
export type { Timings } from './run/timer.ts';
