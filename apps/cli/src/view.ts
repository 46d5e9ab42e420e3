import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { AshlarError } from '@ashlar/core';
import { describeError } from './failure.ts';
import type { FileFlags } from './model-file.ts';
import { type PackFlags, packRoutes } from './pack-files.ts';
import { createRouteServer } from './route-server.ts';
import { print } from './terminal.ts';
import { modelRoutes, startupRoute, viewerRoutes } from './viewer-routes.ts';

export const DEFAULT_PORT = 4745;
const LOOPBACK = '127.0.0.1';
const ANY_FREE_PORT = 0;

/** `ashlar view`. The server keeps the process alive until a signal ends it. */
export async function view(
  file: string | undefined,
  flags: FileFlags & PackFlags & { readonly port?: number },
): Promise<void> {
  const packs = await packRoutes(flags.pack);
  const model = file === undefined ? undefined : await modelRoutes(file, flags);
  const startup = startupRoute({ model: model?.listed, packs: flags.pack && packs.listed });
  const routes = new Map([
    ...(await viewerRoutes()),
    ...packs.routes,
    ...(model?.routes ?? []),
    ['/startup.json', startup],
  ]);
  const server = createRouteServer(routes);
  if (flags.port !== undefined) await listen(server, flags.port);
  else await listen(server, DEFAULT_PORT).catch(() => listen(server, ANY_FREE_PORT));
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  if (process.stderr.isTTY) process.stderr.write('Open that address in a browser with WebGPU. Ctrl+C stops.\n');
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    throw new AshlarError('bad-port', `Port ${port}: ${describeError(cause)} Choose another --port.`, { cause });
  }
}
