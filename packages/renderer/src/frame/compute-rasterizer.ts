import type { Overrides } from '@ashlar/graph/internal';
import {
  BIN_PIECES,
  CANDIDATE_CHUNK,
  CandidateLayout,
  CLUSTER_LANES,
  FragmentLayout,
  LARGE_TRIANGLES,
  LIST_TILES,
  PieceLayout,
  QUEUE_CANDIDATES,
  QUEUE_FRAGMENTS,
  QUEUE_LARGE_TRIANGLES,
  QUEUE_PIECES,
  QUEUE_SLOTS,
  QUEUE_TILE_ENTRIES,
  QUEUE_TILES,
  RESOLVE_IDS,
  type Shader,
  SMALL_TRIANGLES,
  SMALL_TRIANGLES_IDS,
  SORT_TILES,
  TILE_BLOCKS,
  TILES,
  TILES_IDS,
  TileEntryLayout,
} from '@ashlar/wgsl';
import { features } from '../features/load.ts';
import { addKernelPass, type Bindings, type KernelPass, type TrackedBuffer } from '../gpu/kernel-pass.ts';
import { sourceOverrides } from '../resident/batches.ts';
import type { Visible } from './cull.ts';
import type { Nearest, RasterInput, RasterPasses } from './rasterizer.ts';
import { sourceOf, streamName } from './streams.ts';
import { clearRows, threadsOver, type ViewContext } from './view-context.ts';

type Shared = keyof ViewContext['shared'];
type SmallShader<Target extends string> = Shader<Target | Shared | keyof Visible | 'largeTriangles'>;
type TileShader<Target extends string> = Shader<Target | Shared | 'pieces' | 'tileHeads' | 'tileEntries' | 'tiles'>;

/** One stream's work, which the passes after the first take up. */
interface StreamRun {
  readonly stream: number;
  readonly largeTriangles: TrackedBuffer;
}

export const COMPUTE_RASTERIZER: RasterPasses = {
  addNearest(input, { depths, ids }, clearsDepth, hidden) {
    const { view, visible } = input;
    const { runs, candidates } = addKernelPass(view, 'depth prepass', (pass) => {
      if (clearsDepth) clearRows(pass, view, depths);
      const candidates = pass.buffer('candidates', view.capacities[QUEUE_CANDIDATES] * CandidateLayout.words * 4);
      clearRows(pass, view, ids);
      return { candidates, runs: startStreams(pass, input, SMALL_TRIANGLES_IDS, { depths, candidates }) };
    });
    // The tiles write depth and id together, so they come after every small triangle's depth and before its id.
    for (const run of runs) addLargeTriangles(input, run, TILES_IDS, { depths, ids });
    if (hidden) {
      features().addOcclusion(view, visible, hidden, depths);
      addLateClusters({ ...input, view: { ...view, prefix: `${view.prefix}late ` } }, { depths, ids }, candidates);
    }
    if (runs.length === 0) return;
    addKernelPass(view, 'visibility', (pass) => {
      pass.run(
        RESOLVE_IDS,
        { ...view.shared, candidates, depths, ids },
        threadsOver(pass, view, QUEUE_CANDIDATES, 1 / CANDIDATE_CHUNK),
      );
    });
  },

  addFragments(input, depths) {
    const { view } = input;
    const { fragments, runs } = addKernelPass(view, 'transparent triangles', (pass) => {
      const fragments = pass.buffer('fragments', view.capacities[QUEUE_FRAGMENTS] * FragmentLayout.words * 4);
      return { fragments, runs: startStreams(pass, input, features().SMALL_TRIANGLES_BLEND, { depths, fragments }) };
    });
    for (const run of runs) addLargeTriangles(input, run, features().TILES_BLEND, { depths, fragments });
    return fragments;
  },

  addOverdraw(input) {
    const { view } = input;
    const { overdraw, runs } = addKernelPass(view, 'count overdraw', (pass) => {
      const overdraw = clearRows(pass, view, pass.buffer('overdraw', view.grid.pixels * 4));
      return { overdraw, runs: startStreams(pass, input, features().SMALL_TRIANGLES_OVERDRAW, { overdraw }) };
    });
    for (const run of runs) addLargeTriangles(input, run, features().TILES_OVERDRAW, { overdraw });
    return overdraw;
  },
};

/** The depth prepass alone, as a shadow map wants it. */
export function addDepthOnly(input: RasterInput, depths: TrackedBuffer): void {
  const runs = addKernelPass(input.view, 'depth prepass', (pass) =>
    startStreams(pass, input, SMALL_TRIANGLES, { depths: clearRows(pass, input.view, depths) }),
  );
  for (const run of runs) addLargeTriangles(input, run, TILES, { depths });
}

/** The depth prepass again, over what the early clusters left. */
function addLateClusters(input: RasterInput, { depths, ids }: Nearest, candidates: TrackedBuffer): void {
  const { view } = input;
  const runs = addKernelPass(view, 'depth prepass', (pass) => {
    const runs = startStreams(pass, input, SMALL_TRIANGLES_IDS, { depths, candidates });
    const threads = threadsOver(pass, view, QUEUE_CANDIDATES, 1 / CANDIDATE_CHUNK, 'late');
    pass.run(features().UNSEAT_IDS, { ...view.shared, candidates, ids }, threads);
    return runs;
  });
  for (const run of runs) addLargeTriangles(input, run, TILES_IDS, { depths, ids });
}

function overridesFor(stream: number): Overrides {
  return { STREAM: stream, ...sourceOverrides(sourceOf(stream)) };
}

/** Draws each stream's small triangles, and queues its large ones. */
function startStreams<Target extends string>(
  pass: KernelPass,
  input: RasterInput,
  shader: SmallShader<NoInfer<Target>>,
  target: Bindings<Target>,
): StreamRun[] {
  const { view, visible, streams } = input;
  return streams.map((stream) => {
    const largeTriangles = pass.buffer(
      `large ${streamName(stream)}`,
      view.capacities[QUEUE_LARGE_TRIANGLES + stream] * 4,
    );
    const eachLane = threadsOver(pass, view, QUEUE_SLOTS + stream, CLUSTER_LANES);
    const bindings = { ...view.shared, ...visible, ...target, largeTriangles };
    pass.run<string>(shader, bindings, eachLane, overridesFor(stream));
    return { stream, largeTriangles };
  });
}

function addLargeTriangles<Target extends string>(
  { view, visible }: RasterInput,
  { stream, largeTriangles }: StreamRun,
  tileShader: TileShader<NoInfer<Target>>,
  target: Bindings<Target>,
): void {
  const { capacities, grid } = view;
  addKernelPass(view, `large ${streamName(stream)}`, (pass) => {
    const bindings = {
      ...view.shared,
      ...visible,
      largeTriangles,
      tileHeads: pass.clear(pass.buffer('tile heads', grid.tiles * 4)),
      tiles: pass.buffer('tiles', grid.tiles * 4),
      pieces: pass.buffer('pieces', capacities[QUEUE_PIECES + stream] * PieceLayout.words * 4),
      tileEntries: pass.buffer('tile entries', capacities[QUEUE_TILE_ENTRIES + stream] * TileEntryLayout.words * 4),
    };
    const overrides = overridesFor(stream);
    pass.run(LARGE_TRIANGLES, bindings, threadsOver(pass, view, QUEUE_LARGE_TRIANGLES + stream), overrides);
    pass.run(BIN_PIECES, bindings, threadsOver(pass, view, QUEUE_PIECES + stream), overrides);
    pass.run(LIST_TILES, bindings, grid.tiles, overrides);
    pass.run(SORT_TILES, bindings, threadsOver(pass, view, QUEUE_TILES + stream), overrides);
    const eachBlock = threadsOver(pass, view, QUEUE_TILES + stream, TILE_BLOCKS);
    pass.run<string>(tileShader, { ...bindings, ...target }, eachBlock, overrides);
  });
}
