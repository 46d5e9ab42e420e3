import type { PassContext } from '@ashlar/graph';
import { DEFORM_CLUSTERS, REFIT_MESHES, structWords, WorkLayout, workgroupsFor } from '@ashlar/wgsl';
import type { Heap } from '../gpu/heap.ts';
import { addKernelPass, type PassHost, Tracked, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { kernels } from '../gpu/kernels.ts';
import { Lease, SharedStore } from '../gpu/lease.ts';
import { createUniform } from '../gpu/uniform.ts';
import { ControllerProgram, type DeformKernel } from './controller-program.ts';
import { DeformReports } from './deform-reports.ts';
import type { DeformedMesh } from './deformed-mesh.ts';
import type { GpuVertexController } from './gpu-vertex-controller.ts';

interface Dispatch {
  readonly kernel: DeformKernel;
  readonly params?: GPUBuffer;
  readonly threads: number;
}

/** Deforms the meshes whose pose has changed: one dispatch for each controller, and one for all that have none. */
export class Deformer {
  readonly reports: DeformReports;
  /** Counts the times that something arrived which a frame drawn before it lacks. */
  arrivals = 0;
  readonly #device: GPUDevice;
  readonly #heap: Heap;
  readonly #onArrival: () => void;
  readonly #programs = new SharedStore<GpuVertexController, ControllerProgram>();
  readonly #programOf = new Map<DeformedMesh, ControllerProgram | undefined>();
  /** Those to deform in the next submission. All their inputs are on the GPU. */
  readonly #due = new Set<DeformedMesh>();
  /** Those whose controllers have parameters that are not. */
  readonly #awaitingParameters = new Set<DeformedMesh>();
  readonly #compiling = new Set<Promise<void>>();
  readonly #lists = new Lease();
  /** A Work uniform for each dispatch of a frame. */
  readonly #work: GPUBuffer[] = [];
  #dispatches: Dispatch[] = [];

  constructor(device: GPUDevice, heap: Heap, onArrival: () => void) {
    this.#device = device;
    this.#heap = heap;
    this.#onArrival = () => {
      this.arrivals++;
      onArrival();
    };
    this.reports = new DeformReports(device, this.#onArrival);
  }

  /** Returns the mesh's place among the reports. */
  enrol(mesh: DeformedMesh, lease: Lease): number {
    const { controller } = mesh;
    const program = controller && this.#programs.acquire(controller, lease, (own) => this.#compile(controller, own));
    this.#programOf.set(mesh, program);
    if (controller) lease.onRelease(controller.changed.on(() => this.#awaitingParameters.add(mesh)));
    lease.onRelease(() => {
      for (const meshes of [this.#programOf, this.#due, this.#awaitingParameters]) meshes.delete(mesh);
    });
    return this.reports.enrol(mesh, lease);
  }

  schedule(mesh: DeformedMesh): void {
    this.#due.add(mesh);
    mesh.onReshaped();
  }

  /** Uploads the controllers' parameters as they are now. */
  uploadParameters(): void {
    for (const mesh of this.#awaitingParameters) this.schedule(mesh);
    this.#awaitingParameters.clear();
    const programs = new Map([...this.#due].map((mesh) => [mesh.controller, this.#programOf.get(mesh)]));
    for (const [controller, program] of programs) {
      if (controller && program) this.#device.queue.writeBuffer(program.params, 0, controller.block.floats);
    }
  }

  /** Lists the work of the next execution of the graph. Returns whether there is any. */
  prepare(): boolean {
    this.#dispatches = [];
    if (this.#due.size === 0) return false;
    this.#lists.release();
    const groups = new Map<ControllerProgram | undefined, number[]>();
    for (const mesh of this.#due) {
      const program = this.#programOf.get(mesh);
      const key = program?.kernel ? program : undefined;
      const items = groups.get(key) ?? [];
      groups.set(key, items);
      for (let cluster = 0; cluster < mesh.copy.clusterCount; cluster++) items.push(mesh.address, cluster);
    }
    for (const [program, items] of groups) {
      const kernel = program?.kernel ?? kernels.compute(this.#device, DEFORM_CLUSTERS).get();
      this.#addDispatch({ kernel, params: program?.params, threads: items.length / 2 }, items);
    }
    const refit = { kernel: kernels.compute(this.#device, REFIT_MESHES).get(), threads: this.#due.size };
    this.#addDispatch(
      refit,
      [...this.#due].map(({ address }) => address),
    );
    this.#heap.flush();
    return true;
  }

  /** For once that work has been submitted, so that a frame which fails leaves it due. Reads its reports. */
  finish(): Promise<void> | undefined {
    this.#due.clear();
    return this.reports.watch.watch();
  }

  addPass(host: PassHost, heap: TrackedBuffer): void {
    const reports = new Tracked(host.graph.importBuffer('deformation reports', () => this.reports.watch.buffer));
    const isActive = (): boolean => host.isActive() && this.#dispatches.length > 0;
    addKernelPass({ ...host, isActive }, 'deform', (pass) => {
      for (const buffer of [heap, reports]) pass.use(buffer, 'writes', 'storage');
      pass.step((context) => this.#record(context, context.buffer(heap.handle), context.buffer(reports.handle)));
    });
  }

  /** Resolves when every controller has compiled or failed, and the GPU's reports so far have been read. */
  async settle(): Promise<void> {
    await Promise.all([...this.#compiling, this.reports.isEmpty || this.reports.watch.read()]);
  }

  collect(): void {
    this.#programs.collect();
  }

  dispose(): void {
    this.reports.watch.dispose();
    for (const buffer of this.#work) buffer.destroy();
  }

  #compile(controller: GpuVertexController, lease: Lease): ControllerProgram {
    const program = new ControllerProgram(this.#device, controller, lease);
    const compiling = program.compiled.then(() => {
      this.#compiling.delete(compiling);
      const users = [...this.#programOf].filter(([, used]) => used === program && program.kernel);
      for (const [mesh] of users) this.schedule(mesh);
      if (users.length > 0) this.#onArrival();
    });
    this.#compiling.add(compiling);
    return program;
  }

  #addDispatch(dispatch: Dispatch, items: readonly number[]): void {
    const index = this.#dispatches.push(dispatch) - 1;
    this.#work[index] ??= createUniform(this.#device, 'deformation work', WorkLayout.words);
    const list = this.#heap.store(Uint32Array.from(items), this.#lists);
    this.#device.queue.writeBuffer(this.#work[index], 0, structWords(WorkLayout, { list, count: dispatch.threads }));
  }

  #record(context: PassContext, heap: GPUBuffer, reports: GPUBuffer): void {
    this.#dispatches.forEach(({ kernel, params = heap, threads }, index) => {
      kernel.dispatch(context, { heap, reports, params, work: this.#work[index] }, workgroupsFor(threads));
    });
    this.#dispatches = [];
  }
}
