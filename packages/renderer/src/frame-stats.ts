import type { Recorder } from './frame-buffer/recorder.ts';

/** What the last frame drew, and what it cost. */
export interface FrameStats {
  /** Those in the scene, and those of the clusters that survived culling. */
  readonly triangles: { readonly source: number; readonly rasterized: number };
  /** In buffers and textures. */
  readonly gpuBytes: number;
  /** Milliseconds by pass: on the GPU where the device has timestamps, otherwise spent recording. */
  readonly passes: Readonly<Record<string, number>>;
  /** As the device describes it. */
  readonly adapter: string;
}

export async function readStats(recorder: Recorder, { adapterInfo }: GPUDevice): Promise<FrameStats> {
  const [{ timings, source, gpuBytes }, { visibleTriangles }] = await recorder.readWhole(async (frame) => ({
    source: frame.sourceTriangles,
    gpuBytes: frame.gpuBytes,
    timings: await frame.graph.measure(),
  }));
  return {
    triangles: { source, rasterized: visibleTriangles },
    gpuBytes,
    passes: Object.fromEntries(timings),
    adapter: adapterInfo.description || `${adapterInfo.vendor} ${adapterInfo.architecture}`.trim() || 'unknown',
  };
}
