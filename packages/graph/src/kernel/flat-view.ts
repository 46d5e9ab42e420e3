const views = new WeakMap<GPUTexture, GPUTextureView>();

/** The first level of the first layer, without any stencil: a caller's texture may have more. */
export function flatView(texture: GPUTexture): GPUTextureView {
  const aspect = texture.format.startsWith('depth') ? 'depth-only' : 'all';
  const view =
    views.get(texture) ??
    texture.createView({ label: texture.label, dimension: '2d', mipLevelCount: 1, arrayLayerCount: 1, aspect });
  views.set(texture, view);
  return view;
}
