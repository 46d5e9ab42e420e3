// What the workspace's browser tests share with this package. Not public API: it may change in any release.
export { unpackChromium } from './bundled-chromium.ts';
export { installedChromiums } from './installed-chromium.ts';
export { hasUsableGpu } from './system-gpu.ts';
