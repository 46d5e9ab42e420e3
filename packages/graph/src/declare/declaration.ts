import { AshlarError } from '@ashlar/core';
import type { PassContext } from '../run/pass-context.ts';
import type { Kind, Pass, Resource, Shape, Structure } from '../structure.ts';
import type { Handle } from './handles.ts';

/** Each pass takes two timestamps, and a query set holds at most 4096. */
export const MAX_PASSES = 2048;

export type GpuObject = GPUBuffer | GPUTexture;

export interface Import {
  readonly kind: Kind;
  readonly source: GpuObject | (() => GpuObject);
}

/** All that was declared since the last reset: the structure, and the callbacks and objects that go with it. */
export class Declaration implements Structure {
  readonly resources: Resource[] = [];
  readonly passes: Pass[] = [];
  /** By resource index. */
  readonly imports = new Map<number, Import>();
  /** A pass is skipped in any frame in which one of its conditions is false. */
  readonly conditions = new WeakMap<Pass, readonly (() => boolean)[]>();
  readonly recorders = new Map<Pass, (context: PassContext) => void>();
  /** The resource index of each handle, in the order in which they were given out. */
  readonly #handles = new Map<Handle, number>();

  addImport<K extends Kind>(kind: K, name: string, source: Import['source']): Handle<K> {
    this.imports.set(this.resources.length, { kind, source });
    return this.#addResource(kind, { name, origin: 'imported' });
  }

  addTransient<S extends Shape>(name: string, shape: S): Handle<S['kind']> {
    return this.#addResource(shape.kind, { name, origin: 'transient', shape });
  }

  addHistory<S extends Shape>(name: string, shape: S): Record<'previous' | 'current', Handle<S['kind']>> {
    if (this.resources.some((other) => other.origin === 'current' && other.name === name)) {
      throw new AshlarError(
        'duplicate-history',
        `The graph already has a history named "${name}". Histories are kept by name, so give each its own.`,
      );
    }
    return {
      previous: this.#addResource(shape.kind, { name, origin: 'previous', shape }),
      current: this.#addResource(shape.kind, { name, origin: 'current', shape }),
    };
  }

  /** Adds an empty pass for `fill` to complete. If that throws, all that it declared is taken out again. */
  addPass<Result>(name: string, fill: (pass: Pass) => Result): Result {
    this.#checkRoomFor(name);
    const pass: Pass = { name, reads: [], writes: [], kept: false };
    const before = { passes: this.passes.length, resources: this.resources.length, handles: this.#handles.size };
    this.passes.push(pass);
    try {
      return fill(pass);
    } catch (error) {
      for (const added of this.passes.splice(before.passes)) this.recorders.delete(added);
      while (this.resources.length > before.resources) {
        this.resources.pop();
        this.imports.delete(this.resources.length);
      }
      for (const handle of [...this.#handles.keys()].slice(before.handles)) this.#handles.delete(handle);
      throw error;
    }
  }

  addVersion<K extends Kind>(writer: Pass, older: Handle<K>): Handle<K> {
    const handle = Object.freeze({ ...older, version: older.version + 1 });
    this.#handles.set(handle, this.resourceOf(writer, older));
    return handle;
  }

  /** The index of the resource behind a handle that `user` presents. */
  resourceOf(user: Pass, handle: Handle): number {
    const resource = this.#handles.get(handle);
    if (resource !== undefined) return resource;
    if (typeof handle?.version !== 'number') {
      throw new AshlarError(
        'bad-handle',
        `Pass "${user.name}" was given ${handle} in place of a handle. Create or import the resource first.`,
      );
    }
    throw new AshlarError(
      'stale-handle',
      `Pass "${user.name}" uses a handle to "${handle.name}" that comes from before reset(), from another graph ` +
        'or from a set-up that failed. Declare the resource again in this frame.',
    );
  }

  #addResource<K extends Kind>(kind: K, resource: Resource): Handle<K> {
    const handle = Object.freeze({ kind, name: resource.name, version: 0 });
    this.#handles.set(handle, this.resources.push(resource) - 1);
    return handle;
  }

  #checkRoomFor(name: string): void {
    if (typeof name !== 'string' || name === '') {
      throw new AshlarError(
        'bad-argument',
        `A pass is named ${JSON.stringify(name)}. Give a string that is not empty.`,
      );
    }
    if (this.passes.some((pass) => pass.name === name)) {
      throw new AshlarError(
        'duplicate-pass',
        `The graph already has a pass named "${name}". Give each its own name, or call reset() to declare a new frame.`,
      );
    }
    if (this.passes.length === MAX_PASSES) {
      throw new AshlarError(
        'too-many-passes',
        `Pass "${name}" is past the limit of ${MAX_PASSES} passes. Merge some, or call reset() between frames.`,
      );
    }
  }
}
