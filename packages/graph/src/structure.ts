export interface BufferShape {
  readonly kind: 'buffer';
  /** In bytes: a positive multiple of 4. */
  readonly size: number;
}

export interface TextureShape {
  readonly kind: 'texture';
  readonly size: [width: number, height: number, layers: number];
  readonly format: GPUTextureFormat;
  readonly mipLevelCount: number;
  readonly sampleCount: number;
}

/** A checked descriptor with its defaults filled in. */
export type Shape = BufferShape | TextureShape;

export type Kind = Shape['kind'];

/** `previous` and `current` are the halves of a history, and share its name. */
export type Resource =
  | { readonly name: string; readonly origin: 'imported' }
  | { readonly name: string; readonly origin: 'transient' | 'previous' | 'current'; readonly shape: Shape };

export interface Access {
  /** An index into `Structure.resources`. */
  readonly resource: number;
  /** The version that is read, or that the write produces. Version 0 is what the frame starts with. */
  readonly version: number;
  /** WebGPU usage flags. */
  readonly usage: number;
}

export interface Pass {
  readonly name: string;
  readonly reads: Access[];
  readonly writes: Access[];
  kept: boolean;
}

/** A frame as plain data, with no GPU object and no callback: all that scheduling depends on. */
export interface Structure {
  readonly resources: readonly Resource[];
  /** In the order in which they were added. */
  readonly passes: readonly Pass[];
}

/** Two frames with the same signature run on the same schedule. */
export function signatureOf({ resources, passes }: Structure): string {
  return JSON.stringify([resources, passes]);
}

export function accessesOf(pass: Pass): Access[] {
  return [...pass.reads, ...pass.writes];
}

/** Only imports and the previous half of a history hold anything before their first write. */
export function hasContents({ origin }: Resource, version: number): boolean {
  return version > 0 || origin === 'imported' || origin === 'previous';
}

/** Names one version of one resource, as a key for maps. */
export function versionKey(resource: number, version: number): string {
  return `${resource}_${version}`;
}

export function sameShape(a: Shape, b: Shape): boolean {
  if (a.kind === 'buffer' || b.kind === 'buffer') return a.size === b.size;
  return (
    a.format === b.format &&
    a.mipLevelCount === b.mipLevelCount &&
    a.sampleCount === b.sampleCount &&
    a.size.every((extent, axis) => extent === b.size[axis])
  );
}
