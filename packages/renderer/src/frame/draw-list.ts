import { features } from '../features/load.ts';
import type { Command, DrawCommand } from '../frame-buffer/commands.ts';
import type { Heap } from '../gpu/heap.ts';
import type { DeviceState } from './device-state.ts';
import type { QueueReport } from './queues.ts';
import { SceneDraw, type Shot } from './scene-draw.ts';
import { gridOf, type Settings, sampleSizeOf } from './settings.ts';

/** The drawings of scenes in a frame. The nth of one frame takes over what the nth of the last had on the GPU. */
export class DrawList {
  readonly all: SceneDraw[] = [];
  readonly #state: DeviceState;
  readonly #heap: Heap;
  readonly #shots = new WeakMap<DrawCommand, Shot>();

  constructor(state: DeviceState, heap: Heap) {
    this.#state = state;
    this.#heap = heap;
  }

  get gpuBytes(): number {
    return this.all.reduce((sum, { shadows }) => sum + shadows.bytes, 0);
  }

  get sourceTriangles(): number {
    return this.all.reduce((sum, { shot }) => sum + shot.capture.state.census.triangles, 0);
  }

  note(shot: Shot): void {
    this.#shots.set(shot.command, shot);
  }

  /** Readies a drawing for each of the commands that has been noted. */
  prepare(commands: readonly Command[], settings: Settings): void {
    const shots = this.#shotsOf(commands);
    for (const draw of this.all.splice(shots.length)) draw.dispose();
    shots.forEach((shot, index) => {
      this.all[index] ??= new SceneDraw(this.#state, index > 0 ? `scene ${index + 1}: ` : '');
      const { area } = shot.command;
      const [width, height] = area ? [area.width, area.height] : sampleSizeOf(settings);
      const pixelScale = area ? [1, 1] : [width / settings.width, height / settings.height];
      this.all[index].prepare(shot, gridOf(width, height), pixelScale);
    });
  }

  /** That of the last scene on the screen before post-processing. */
  projectionForPost(commands: readonly Command[]): Float64Array | undefined {
    const place = commands.findIndex(({ kind }) => kind === 'post');
    const shots = this.#shotsOf(place < 0 ? commands : commands.slice(0, place));
    return shots.findLast(({ command }) => !command.area)?.capture.camera.projection;
  }

  /** Runs `record`, and tells any shadow helpers what is being recorded for them. */
  announce(record: () => void): void {
    if (this.all.some(({ shadows }) => shadows.projectors.length > 0)) features().announcing(this.all, record);
    else record();
  }

  /** Puts the transforms back as the frame's first drawings saw them. */
  undoEdits(): void {
    for (const { shot } of this.all.toReversed()) {
      for (const { address, before } of shot.capture.edits.toReversed()) this.#heap.write(address, before);
    }
    this.#heap.flush();
  }

  /** For commands that will not be drawn: their scenes take it that the edits have been written. */
  applyEdits(commands: readonly Command[]): void {
    for (const { capture } of this.#shotsOf(commands)) {
      for (const { address, after } of capture.edits) this.#heap.write(address, after);
    }
  }

  async check(): Promise<QueueReport> {
    const reports = await Promise.all(this.all.map((draw) => draw.check()));
    return {
      whole: reports.every(({ whole }) => whole),
      visibleTriangles: reports.reduce((sum, { visibleTriangles }) => sum + visibleTriangles, 0),
    };
  }

  /** It can be prepared again afterwards. */
  dispose(): void {
    for (const draw of this.all.splice(0)) draw.dispose();
  }

  #shotsOf(commands: readonly Command[]): Shot[] {
    return commands.flatMap((command) => (command.kind === 'draw' && this.#shots.get(command)) || []);
  }
}
