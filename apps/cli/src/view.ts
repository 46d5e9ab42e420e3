import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { FileFlags } from './model-file.ts';
import { type PackFlags, packRoutes } from './pack-files.ts';
import { cannotListen, onPort, type PortFlags } from './port.ts';
import { createRouteServer } from './route-server.ts';
import { hint, print } from './terminal.ts';
import { modelRoutes, startupRoute, viewerRoutes } from './viewer-routes.ts';

export const VIEW_PORT = 4745;
const LOOPBACK = '127.0.0.1';

/** `ashlar view`. The server keeps the process alive until a signal ends it. */
export async function view(file: string | undefined, flags: FileFlags & PackFlags & PortFlags): Promise<void> {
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
  await onPort(flags.port, VIEW_PORT, (port) => once(server.listen(port, LOOPBACK), 'listening')).catch((cause) => {
    throw cannotListen(cause, flags.port);
  });
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  hint('Open that address in a browser with WebGPU. Ctrl+C stops.');
}
