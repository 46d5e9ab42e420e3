export * from './generated/constants.ts';
export * from './generated/layouts.ts';
export * from './generated/shaders.ts';
export { type Layout, type StructValues, structWords } from './layout.ts';
export type { BindingKind, Shader } from './shader.ts';
export { workgroupsFor } from './threads.ts';
