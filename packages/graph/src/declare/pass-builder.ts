import { AshlarError } from '@ashlar/core';
import type { PassContext } from '../run/pass-context.ts';
import { hasContents, type Kind, type Pass } from '../structure.ts';
import type { Declaration } from './declaration.ts';
import {
  type BufferDescriptor,
  bufferShape,
  type SizeLimits,
  type TextureDescriptor,
  textureShape,
} from './descriptors.ts';
import type { BufferHandle, Handle, TextureHandle } from './handles.ts';
import { type BufferUse, type TextureUse, usageFlags } from './usage.ts';

/**
 * Declares what one pass touches. It is valid until the pass's set-up returns.
 *
 * @example
 * const counters = graph.addPass('clear counters', (pass: PassBuilder) => {
 *   const cleared = pass.write(pass.createBuffer('counters', { size: 16 }), 'copy');
 *   pass.record((context) => context.encoder.clearBuffer(context.buffer(cleared), 0, 16));
 *   return cleared;
 * });
 */
export interface PassBuilder {
  /** A transient buffer, which lives within one frame. Its contents are undefined until a pass writes them. */
  createBuffer(name: string, descriptor: BufferDescriptor): BufferHandle;
  /** A transient texture, which lives within one frame. Its contents are undefined until a pass writes them. */
  createTexture(name: string, descriptor: TextureDescriptor): TextureHandle;
  /** Runs this pass after the version's writer and before it is overwritten. Returns the same handle. */
  read(buffer: BufferHandle, ...uses: BufferUse[]): BufferHandle;
  read(texture: TextureHandle, ...uses: TextureUse[]): TextureHandle;
  /**
   * Returns the next version. The given version's contents are kept, so this pass runs after its writer and after all
   * its readers. A version can be written once.
   */
  write(buffer: BufferHandle, ...uses: BufferUse[]): BufferHandle;
  write(texture: TextureHandle, ...uses: TextureUse[]): TextureHandle;
  /** Says that the pass has an effect that the graph cannot see, so that it is never dropped. */
  keep(): void;
  /** Gives the function that records the pass's commands. It is called in every frame, and must not be async. */
  record(recorder: (context: PassContext) => void): void;
}

/** Fills in `pass` from what `setUp` declares. */
export function buildPass<Result>(
  declaration: Declaration,
  pass: Pass,
  limits: SizeLimits,
  setUp: (builder: PassBuilder) => Result,
): Result {
  let open = true;

  function checkOpen(): void {
    if (open) return;
    throw new AshlarError(
      'pass-closed',
      `Pass "${pass.name}" declares something after its set-up returned. Declare it in the set-up, before any await.`,
    );
  }

  const builder: PassBuilder = {
    createBuffer(name, descriptor) {
      checkOpen();
      const subject = `The buffer "${name}" of pass "${pass.name}"`;
      return declaration.addTransient(name, bufferShape(subject, descriptor, limits));
    },
    createTexture(name, descriptor) {
      checkOpen();
      const subject = `The texture "${name}" of pass "${pass.name}"`;
      return declaration.addTransient(name, textureShape(subject, descriptor, limits));
    },
    read<K extends Kind>(handle: Handle<K>, ...uses: string[]): Handle<K> {
      checkOpen();
      return declareRead(declaration, pass, handle, uses);
    },
    write<K extends Kind>(handle: Handle<K>, ...uses: string[]): Handle<K> {
      checkOpen();
      return declareWrite(declaration, pass, handle, uses);
    },
    keep() {
      checkOpen();
      pass.kept = true;
    },
    record(recorder) {
      checkOpen();
      if (declaration.recorders.has(pass)) {
        throw new AshlarError('duplicate-record', `Pass "${pass.name}" calls record() twice. Merge the two functions.`);
      }
      declaration.recorders.set(pass, recorder);
    },
  };

  try {
    return setUp(builder);
  } finally {
    open = false;
  }
}

function declareRead<K extends Kind>(
  declaration: Declaration,
  pass: Pass,
  handle: Handle<K>,
  uses: string[],
): Handle<K> {
  const resource = declaration.resourceOf(pass, handle);
  if (!hasContents(declaration.resources[resource], handle.version)) {
    throw new AshlarError(
      'unwritten-read',
      `Pass "${pass.name}" reads "${handle.name}" before anything has written it. Read the handle that write() returns.`,
    );
  }
  pass.reads.push({ resource, version: handle.version, usage: usageFlags(pass.name, 'reads', handle, uses) });
  return handle;
}

function declareWrite<K extends Kind>(
  declaration: Declaration,
  pass: Pass,
  handle: Handle<K>,
  uses: string[],
): Handle<K> {
  const resource = declaration.resourceOf(pass, handle);
  const version = handle.version + 1;
  const rival = declaration.passes.find(({ writes }) =>
    writes.some((write) => write.resource === resource && write.version === version),
  );
  if (rival) {
    throw new AshlarError(
      'double-write',
      `Pass "${pass.name}" writes version ${handle.version} of "${handle.name}", which pass "${rival.name}" ` +
        'already writes. Write the handle that the first write() returned.',
    );
  }
  pass.writes.push({ resource, version, usage: usageFlags(pass.name, 'writes', handle, uses) });
  return declaration.addVersion(pass, handle);
}
