import { BlitList, type BlitOptions, type BlitSource } from '@ashlar/blit';

/** A list that can be drawn again after a lost device, which took the application's textures: it leaves those out. */
export class DeviceBlitList extends BlitList {
  readonly #keeper: { readonly device: GPUDevice };

  constructor(keeper: { readonly device: GPUDevice }) {
    super();
    this.#keeper = keeper;
  }

  override blit(source: BlitSource, options?: BlitOptions): void {
    // As it is at first, so that a texture which cannot be drawn fails this call, and not the frame.
    super.blit(source, options);
    if (!('createView' in source)) return;
    const { device } = this.#keeper;
    this.truncate(this.length - 1);
    super.blit(() => (this.#keeper.device === device ? source : undefined), options);
  }
}
