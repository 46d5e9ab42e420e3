import {
  CandidateLayout,
  ClusterGroupLayout,
  FragmentLayout,
  PieceLayout,
  QUEUE_CANDIDATES,
  QUEUE_CLUSTERS,
  QUEUE_FRAGMENTS,
  QUEUE_GROUPS,
  QUEUE_LARGE_TRIANGLES,
  QUEUE_PIECES,
  QUEUE_TILE_ENTRIES,
  STREAM_COUNT,
  TileEntryLayout,
  VisibleClusterLayout,
} from '@ashlar/wgsl';
import type { Census } from '../resident/census.ts';
import type { Grid } from './settings.ts';
import { streamName } from './streams.ts';

/** A queue that can overflow. The others of wgsl/queue/queues.wgsl are given room for their worst case. */
export interface QueueKind {
  readonly name: string;
  /** In the largest buffer that it sizes. */
  readonly itemBytes: number;
  /** Whether drawing fewer rows at a time shortens it. */
  readonly followsRows: boolean;
  /** Enough for most frames. */
  firstCapacity(census: Census, grid: Grid): number;
}

function perStream(first: number, kind: QueueKind): [number, QueueKind][] {
  return Array.from({ length: STREAM_COUNT }, (_, stream) => [
    first + stream,
    { ...kind, name: `${kind.name} of ${streamName(stream)}` },
  ]);
}

export function queueKinds(): ReadonlyMap<number, QueueKind> {
  return new Map<number, QueueKind>([
    [
      QUEUE_GROUPS,
      {
        name: 'cluster groups',
        itemBytes: ClusterGroupLayout.words * 4,
        followsRows: false,
        firstCapacity: ({ groups }) => Math.min(Math.max(groups, 64), 1 << 18),
      },
    ],
    [
      QUEUE_CLUSTERS,
      {
        name: 'visible clusters',
        itemBytes: Math.max(STREAM_COUNT, VisibleClusterLayout.words) * 4,
        followsRows: false,
        firstCapacity: ({ clusters }) => Math.min(Math.max(clusters, 64), 1 << 17),
      },
    ],
    [
      QUEUE_FRAGMENTS,
      {
        name: 'transparent fragments',
        itemBytes: FragmentLayout.words * 4,
        followsRows: true,
        firstCapacity: (_, { pixels }) => pixels / 2,
      },
    ],
    [
      QUEUE_CANDIDATES,
      {
        name: 'pixel candidates',
        itemBytes: CandidateLayout.words * 4,
        followsRows: true,
        firstCapacity: ({ triangles }, { pixels }) => Math.min(16 * triangles, 1.5 * pixels),
      },
    ],
    ...perStream(QUEUE_LARGE_TRIANGLES, {
      name: 'large triangles',
      itemBytes: 4,
      followsRows: true,
      firstCapacity: (_, { tiles }) => 8 * tiles,
    }),
    ...perStream(QUEUE_PIECES, {
      name: 'triangle pieces',
      itemBytes: PieceLayout.words * 4,
      followsRows: true,
      firstCapacity: (_, { tiles }) => 2 * tiles,
    }),
    ...perStream(QUEUE_TILE_ENTRIES, {
      name: 'tile entries',
      itemBytes: TileEntryLayout.words * 4,
      followsRows: true,
      firstCapacity: (_, { tiles }) => 16 * tiles,
    }),
  ]);
}
