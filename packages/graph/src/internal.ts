export { type Bindable, Kernel } from './kernel/kernel.ts';
export { KernelCache } from './kernel/kernel-cache.ts';
