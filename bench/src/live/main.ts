import { median } from '@ashlar/core/internal';
import type { LiveClient } from '@ashlar/stage/live';
import { serveLiveWorld } from '@ashlar/stage/node';
import { TERRAIN_HEIGHT } from '../terrain/generate.ts';
import { percentile99, timed } from '../timing.ts';
import { gather, heardByAll, terrainBlocks } from './crowd.ts';

const CLIENTS = 50;
const SIZE = 128;
const SINGLE_EDITS = 300;
const BURST_EDITS = 1000;

/** The server and all clients share one thread and talk over loopback, so each time holds the work of both sides. */
export interface LiveFigures {
  readonly clients: number;
  readonly sections: number;
  /** From connecting until all have the whole world. */
  readonly joinMs: number;
  /** From one client's `setBlock` until all have the block. */
  readonly editMedianMs: number;
  readonly editPercentile99Ms: number;
  /** While all edit at once. Each edit reaches every client. */
  readonly editsPerSecond: number;
}

/** Measures and prints how one server does with 50 clients. It needs no GPU. */
export async function benchLive(): Promise<LiveFigures> {
  const blocks = terrainBlocks(SIZE);
  const server = await serveLiveWorld(blocks);
  const clients = gather(server.socketUrl, CLIENTS);
  try {
    const { ms: joinMs } = await timed(() => Promise.all(clients.map((client) => client.ready())));
    let placed = 0;
    // Above the terrain, where each edit is a change.
    const place = (client: LiveClient): Promise<void> => {
      const cell = placed++;
      const [x, z, y] = [cell % SIZE, Math.floor(cell / SIZE) % SIZE, Math.floor(cell / SIZE ** 2)];
      return client.setBlock(x, TERRAIN_HEIGHT + y, z, 'stone');
    };

    const times: number[] = [];
    for (let edit = 0; edit < SINGLE_EDITS; edit++) {
      times.push((await timed(() => Promise.all([heardByAll(clients, 1), place(clients[edit % CLIENTS])]))).ms);
    }
    const burst = (client: LiveClient): Promise<void>[] => Array.from({ length: BURST_EDITS }, () => place(client));
    const { ms } = await timed(() =>
      Promise.all([heardByAll(clients, CLIENTS * BURST_EDITS), ...clients.flatMap(burst)]),
    );

    const figures: LiveFigures = {
      clients: CLIENTS,
      sections: blocks.sections.length,
      joinMs,
      editMedianMs: median(times),
      editPercentile99Ms: percentile99(times),
      editsPerSecond: (1000 * CLIENTS * BURST_EDITS) / ms,
    };
    printFigures(figures);
    return figures;
  } finally {
    for (const client of clients) client.close();
    await server.close();
  }
}

function printFigures({
  clients,
  sections,
  joinMs,
  editMedianMs,
  editPercentile99Ms,
  editsPerSecond,
}: LiveFigures): void {
  console.log(`${clients} clients and their server on one thread, over loopback:`);
  console.log(`  all have a world of ${sections} sections after ${joinMs.toFixed(0)} ms`);
  console.log(
    `  an edit reaches all: median ${editMedianMs.toFixed(2)} ms, 99% within ${editPercentile99Ms.toFixed(2)} ms`,
  );
  console.log(`  all editing at once: ${editsPerSecond.toFixed(0)} edits a second, each sent to all`);
}
