import { AshlarError } from '@ashlar/core';
import { type PackedSection, sectionBuffers } from '@ashlar/mesh/internal';
import type { ModelSpec } from '../models/model-spec.ts';
import { SectionMesher } from '../section-mesher/section-mesher.ts';
import type { Snapshot } from '../snapshot/padded.ts';

/** A browser may pair a page with a worker's script that it cached from another release. */
const PROTOCOL_VERSION = 1;
/** Once a worker has been sent this many models and quads, both ends forget them and start again. */
const MAX_SHARED = 2 ** 17;

/** Each model crosses once. Both ends number models in the order in which they crossed. */
export interface Request {
  readonly version: number;
  /** The number of the first of `models`. Any from there on are replaced. */
  readonly first: number;
  readonly models: readonly ModelSpec[];
  readonly snapshot: Snapshot<number>;
}

/** A worker answers its requests in order. */
export type Reply = PackedSection;

/** The sending end. */
export class RequestWriter {
  readonly #numbers = new Map<ModelSpec, number>();
  #shared = 0;

  write(snapshot: Snapshot): Request {
    const numbers = this.#numbers;
    if (this.#shared > MAX_SHARED) {
      numbers.clear();
      this.#shared = 0;
    }
    const first = numbers.size;
    const models = [...new Set(snapshot.palette)].filter((model) => !numbers.has(model));
    for (const model of models) {
      numbers.set(model, numbers.size);
      this.#shared += 1 + model.quadCount;
    }
    const palette = snapshot.palette.map((model) => numbers.get(model) as number);
    return { version: PROTOCOL_VERSION, first, models, snapshot: { ...snapshot, palette } };
  }
}

/** The worker's end: returns the function that takes its requests. What that throws ends the worker. */
export function serve(post: (reply: Reply, transfer: ArrayBuffer[]) => void): (request: Request) => void {
  const mesher = new SectionMesher();
  const known: ModelSpec[] = [];
  return ({ version, first, models, snapshot }) => {
    if (version !== PROTOCOL_VERSION) {
      throw new AshlarError(
        'unsupported-version',
        `The worker speaks version ${PROTOCOL_VERSION}, not ${version}. Reload the page.`,
      );
    }
    known.splice(first, known.length, ...models);
    const section = mesher.mesh({ ...snapshot, palette: snapshot.palette.map((number) => known[number]) });
    post(section, sectionBuffers(section));
  };
}
