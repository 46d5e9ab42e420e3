import type { Vector3Like } from '@ashlar/core';
import { toTriple } from '@ashlar/core/internal';
import type { PackedSection, QuadStore } from '@ashlar/mesh/internal';
import type { NearPlanes } from '../sight/sight.ts';
import type { Levels } from '../stream/levels.ts';
import { sectionKey } from '../stream/node-tree.ts';
import { WorkerPool } from '../workers/worker-pool.ts';
import type { BlockWorld } from '../world/block-world.ts';
import type { Place } from '../world/cells.ts';
import type { Completion } from './completion.ts';
import type { Pacer } from './pacer.ts';
import { Schedule, type Task } from './schedule.ts';
import { SlicedWorld, type WorldSlice } from './sliced-world.ts';
import { Source } from './source.ts';

/** Jobs sent ahead to each worker: few for new sections, so that an edit or a moved focus does not wait behind them. */
const FRESH_DEPTH = 8;
const EDIT_DEPTH = 64;

interface PipelineParts {
  readonly world: BlockWorld;
  readonly quads: QuadStore;
  /** A stream's. Sections then reach `quads` through them, and what is out of sight is left out. */
  readonly levels: Levels | undefined;
  readonly workers: number;
  readonly ambientOcclusion: boolean;
  readonly pacer: Pacer;
  readonly completion: Completion;
}

/** A section's way from the world to the quads: slice, light and sight, snapshot, worker, tints, and levels. */
export class Pipeline {
  readonly #parts: PipelineParts;
  readonly #schedule: Schedule;
  readonly #pool: WorkerPool;
  #source: Source;
  #sliced: SlicedWorld | undefined;
  #nearPlanes: NearPlanes = [];

  constructor(parts: PipelineParts) {
    this.#parts = parts;
    this.#schedule = new Schedule(parts.world.store.sections, (place, section) => this.#put(place, section));
    this.#pool = new WorkerPool(parts.workers);
    this.#source = this.#read(parts.world);
  }

  /** In sections, roughly. It is 0 only when nothing waits for a step or for a worker. */
  get remaining(): number {
    const stages = [this.#sliced, this.#source, this.#schedule, this.#parts.levels];
    return stages.reduce((sum, stage) => sum + (stage?.remaining ?? 0), 0);
  }

  cut(layers: Required<WorldSlice> | undefined): void {
    const { world, pacer } = this.#parts;
    if (!layers !== !this.#sliced) {
      this.#sliced?.dispose();
      this.#sliced = layers && new SlicedWorld(world, () => pacer.wake());
      this.#source.dispose();
      this.#source = this.#read(this.#sliced?.world ?? world);
      this.#schedule.replaceBlocks(this.#source.world.store.sections);
    }
    if (layers) this.#sliced?.cut(layers);
  }

  lookFrom(nearPlanes: NearPlanes): void {
    this.#nearPlanes = nearPlanes;
    this.#source.sight?.lookFrom(nearPlanes);
  }

  /** Does one section's worth of work, if there is any that need not wait for a worker. */
  step(focus: Vector3Like): boolean {
    if (this.#sliced?.step() || this.#source.step() || this.#stepLevels()) return true;
    if (!this.#pool.hasRoom(this.#schedule.hasEdits ? EDIT_DEPTH : FRESH_DEPTH)) return false;
    const [x, y, z] = toTriple(focus).map((blocks) => Math.floor(blocks / 16));
    const task = this.#schedule.start({ x, y, z });
    if (task) this.#mesh(task);
    return task !== undefined;
  }

  dispose(): void {
    this.#pool.stop();
    this.#source.dispose();
    this.#sliced?.dispose();
  }

  #read(world: BlockWorld): Source {
    const { ambientOcclusion, levels, pacer } = this.#parts;
    const source = new Source(world, ambientOcclusion, levels !== undefined, {
      wake: () => pacer.wake(),
      touch: (center, near) => this.#schedule.touch(center, near),
    });
    source.sight?.lookFrom(this.#nearPlanes);
    return source;
  }

  #stepLevels(): boolean {
    const { sight } = this.#source;
    const { levels } = this.#parts;
    if (!sight || !levels) return false;
    return this.#attempt(() => levels.step(sight, this.#schedule.remaining === 0)) !== false;
  }

  #mesh(task: Task): void {
    const snapshot = this.#attempt(() => this.#source.snapshot(task.slot));
    if (snapshot === undefined || snapshot === 'failed') {
      this.#finish(task, snapshot ?? 'empty');
      return;
    }
    const tinted = (section: PackedSection): PackedSection => {
      this.#parts.world.registry.tints.resolve(section.quads, section.origin);
      return section;
    };
    const finish = (meshed: () => PackedSection): void => {
      const result = this.#attempt(() => tinted(meshed()));
      this.#finish(task, result);
    };
    this.#pool.run({ snapshot, finish });
  }

  /** For work that runs the user's functions or listeners. */
  #attempt<Result>(work: () => Result): Result | 'failed' {
    try {
      return work();
    } catch (error) {
      this.#parts.completion.report(error);
      return 'failed';
    }
  }

  #finish(task: Task, result: Task['result']): void {
    const { completion, pacer } = this.#parts;
    completion.countSection();
    this.#schedule.finish(task, result, (error) => completion.report(error));
    pacer.wakeLater();
  }

  #put(place: Place, section: PackedSection | undefined): void {
    const { levels, quads } = this.#parts;
    if (levels) levels.put(place, section);
    else if (section) quads.set(sectionKey(place), section);
    else quads.delete(sectionKey(place));
  }
}
