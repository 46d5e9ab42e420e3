import type { Pixels } from '@ashlar/core';

export interface BuiltInTexture {
  /** 16 pixels wide. The frames of an animation lie one below another. */
  readonly pixels: Pixels;
  /** As the `animation` of a `.mcmeta` file: each frame lasts `frametime` ticks. */
  readonly animation?: { readonly frametime: number };
}

/** The generated texture of a name such as `block/oak_planks`, with or without `minecraft:`. */
export function builtInTexture(id: string): BuiltInTexture | undefined {
  if (!/^(minecraft:)?block\//.test(id)) return undefined;
  return { pixels: { width: 16, height: 16, data: new Uint8Array(1024).map((_, i) => (i % 4 === 3 ? 255 : 140)) } };
}
