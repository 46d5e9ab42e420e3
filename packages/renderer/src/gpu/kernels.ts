import { KernelCache } from '@ashlar/graph/internal';

/** Far more specializations than a scene has. Renderers on one device share them. */
export const kernels: KernelCache = /* @__PURE__ */ new KernelCache(4096);
