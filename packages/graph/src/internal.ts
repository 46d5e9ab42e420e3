export { type Bindable, Kernel } from './kernel/kernel.ts';
export { KernelCache, type Overrides, type RenderState } from './kernel/kernel-cache.ts';
export type { LazyKernel } from './kernel/lazy-kernel.ts';
