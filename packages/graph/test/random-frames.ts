import type { BufferHandle, BufferUse, PassBuilder, TextureHandle, TextureUse } from '@ashlar/graph';
import fc from 'fast-check';

export type Handle = BufferHandle | TextureHandle;

export interface FrameResource {
  origin: 'transient' | 'imported' | 'previous' | 'current';
  kind: 'buffer' | 'texture';
  /** Bytes of a buffer, or texels along each side of a texture. */
  size: number;
}

/** `version` is the one that is read, or that the write produces. */
export interface FrameAccess {
  resource: number;
  version: number;
  use: BufferUse | TextureUse;
}

export interface FramePass {
  reads: FrameAccess[];
  writes: FrameAccess[];
  kept: boolean;
}

/** A frame that is valid but for cycles, described without any of the graph's own code. */
export interface Frame {
  resources: FrameResource[];
  passes: FramePass[];
}

const USES = {
  reads: {
    buffer: ['storage', 'uniform', 'indirect', 'vertex', 'index', 'copy'],
    texture: ['sampled', 'storage', 'attachment', 'copy'],
  },
  writes: { buffer: ['storage', 'copy'], texture: ['storage', 'attachment', 'copy'] },
} as const;

/** `staleReads` lets a pass read a version that an earlier pass has overwritten, which reorders passes or ties a knot. */
export function frames({ maxPasses = 14, staleReads = true, textures = true } = {}): fc.Arbitrary<Frame> {
  const resource = fc.record({
    origin: fc.constantFrom(...Array(6).fill('transient'), 'imported', 'imported', 'previous', 'current'),
    kind: textures ? fc.constantFrom('buffer', 'texture') : fc.constant('buffer'),
    size: fc.constantFrom(4, 16, 64),
  });
  const choice = fc.record({ pick: fc.nat(999), use: fc.nat(11), age: fc.constantFrom(0, 0, 0, staleReads ? 1 : 0) });
  const pass = fc.record({
    reads: fc.array(choice, { maxLength: 2 }),
    writes: fc.array(choice, { maxLength: 2 }),
    kept: fc.constantFrom(false, false, false, true),
  });
  const lists = fc.tuple(
    fc.array(resource, { minLength: 1, maxLength: maxPasses, size: 'max' }),
    fc.array(pass, { maxLength: maxPasses, size: 'max' }),
  );
  return lists.map(([resources, choices]) => {
    const latest = resources.map(() => 0);
    const oldest = resources.map(({ origin }) => (origin === 'imported' || origin === 'previous' ? 0 : 1));
    const access = (verb: keyof typeof USES, resource: number, version: number, use: number) => {
      const uses = USES[verb][resources[resource].kind];
      return { resource, version, use: uses[use % uses.length] };
    };
    const passes = choices.map(({ reads, writes, kept }) => {
      const readable = [...resources.keys()].filter((index) => latest[index] >= oldest[index]);
      return {
        reads: (readable.length > 0 ? reads : []).map(({ pick, use, age }) => {
          const index = readable[pick % readable.length];
          return access('reads', index, Math.max(oldest[index], latest[index] - age), use);
        }),
        writes: writes.map(({ pick, use }) =>
          access('writes', pick % resources.length, ++latest[pick % resources.length], use),
        ),
        kept,
      };
    });
    return { resources, passes };
  });
}

/** Declares the accesses of one pass. `versions` holds each resource's handles, and gains those that are written. */
export function declareAccesses(builder: PassBuilder, { reads, writes, kept }: FramePass, versions: Handle[][]) {
  for (const { resource, version, use } of reads) builder.read(versions[resource][version], use);
  for (const { resource, version, use } of writes) {
    versions[resource][version] = builder.write(versions[resource][version - 1], use);
  }
  if (kept) builder.keep();
}

/** Whether every access finds the version that it declared, when resources live in the given places. */
export function runsCorrectly(frame: Frame, order: readonly number[], placeOf = (resource: number) => `${resource}`) {
  const memory = new Map<string, string>();
  const holds = (resource: number, version: number) =>
    memory.get(placeOf(resource)) === `${resource} v${version}` || (version === 0 && startsEmpty(resource));
  const startsEmpty = (resource: number) => frame.resources[resource].origin === 'transient';
  for (const resource of frame.resources.keys()) {
    if (!startsEmpty(resource)) memory.set(placeOf(resource), `${resource} v0`);
  }
  return order.every((index) => {
    const { reads, writes } = frame.passes[index];
    if (!reads.every(({ resource, version }) => holds(resource, version))) return false;
    return writes.every(
      ({ resource, version }) =>
        holds(resource, version - 1) && memory.set(placeOf(resource), `${resource} v${version}`),
    );
  });
}
