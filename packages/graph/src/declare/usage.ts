import { AshlarError } from '@ashlar/core';
import type { Kind } from '../structure.ts';
import type { Handle } from './handles.ts';

/**
 * How a pass uses a buffer. `'copy'` is the source of a copy when read, and the target of a copy or clear when written.
 *
 * @example
 * pass.read(commands, 'indirect', 'storage');
 */
export type BufferUse = 'storage' | 'uniform' | 'indirect' | 'vertex' | 'index' | 'copy';

/**
 * How a pass uses a texture. `'copy'` is the source of a copy when read, and its target when written.
 *
 * @example
 * pass.write(color, 'attachment');
 */
export type TextureUse = 'sampled' | 'storage' | 'attachment' | 'copy';

/** The values that WebGPU specifies. Its own constants are globals that exist only where there is a GPU. */
export const USAGE = {
  buffer: { COPY_SRC: 0x4, COPY_DST: 0x8, INDEX: 0x10, VERTEX: 0x20, UNIFORM: 0x40, STORAGE: 0x80, INDIRECT: 0x100 },
  texture: { COPY_SRC: 0x1, COPY_DST: 0x2, TEXTURE_BINDING: 0x4, STORAGE_BINDING: 0x8, RENDER_ATTACHMENT: 0x10 },
} as const;

const FLAG_OF_USE: Record<Kind, Readonly<Record<string, number>>> = {
  buffer: {
    storage: USAGE.buffer.STORAGE,
    uniform: USAGE.buffer.UNIFORM,
    indirect: USAGE.buffer.INDIRECT,
    vertex: USAGE.buffer.VERTEX,
    index: USAGE.buffer.INDEX,
  },
  texture: {
    sampled: USAGE.texture.TEXTURE_BINDING,
    storage: USAGE.texture.STORAGE_BINDING,
    attachment: USAGE.texture.RENDER_ATTACHMENT,
  },
};

const WRITING_USES = ['storage', 'attachment', 'copy'];

export function usageFlags(pass: string, verb: 'reads' | 'writes', handle: Handle, uses: readonly string[]): number {
  const { COPY_SRC, COPY_DST } = USAGE[handle.kind];
  const flags: Record<string, number> = { ...FLAG_OF_USE[handle.kind], copy: verb === 'reads' ? COPY_SRC : COPY_DST };
  const known = Object.keys(flags);
  // A write keeps the old contents, so it may name uses that only read them, beside one that writes.
  const wanted = verb === 'reads' ? known : known.filter((use) => WRITING_USES.includes(use));
  if (!uses.every((use) => known.includes(use)) || !uses.some((use) => wanted.includes(use))) {
    throw new AshlarError(
      'bad-use',
      `Pass "${pass}" ${verb} the ${handle.kind} "${handle.name}" with the uses ${JSON.stringify(uses)}. ` +
        `Give one or more of: ${wanted.join(', ')}.`,
    );
  }
  return uses.reduce((usage, use) => usage | flags[use], 0);
}

/** Spells flags as source code would, for messages. */
export function usageNames(kind: Kind, usage: number): string {
  const namespace = kind === 'buffer' ? 'GPUBufferUsage' : 'GPUTextureUsage';
  return Object.entries(USAGE[kind])
    .filter(([, flag]) => usage & flag)
    .map(([name]) => `${namespace}.${name}`)
    .join(' | ');
}
