import { randomBytes } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { AshlarError } from '@ashlar/core';
import { type FileFlags, loadModelFile } from './model-file.ts';
import { type PackFlags, packRoutes } from './pack-files.ts';
import { cannotListen, onPort, type PortFlags } from './port.ts';
import { routeListener } from './route-server.ts';
import { complain, hint, print, printJson, warn } from './terminal.ts';
import { startupRoute, viewerRoutes } from './viewer-routes.ts';

export const LIVE_PORT = 4746;

interface ServeFlags extends FileFlags, PackFlags, PortFlags {
  readonly host?: string;
  readonly json?: boolean;
}

/** `ashlar serve`. The file is read once; edits live in memory until a signal ends the process. */
export async function serve(file: string, { port, host, json, area, pack }: ServeFlags): Promise<void> {
  const token = randomBytes(16).toString('hex');
  const packs = await packRoutes(pack, `pack/${token}`);
  const { blocks, warnings } = (await loadModelFile(file, { area })).data;
  if (!blocks) {
    const advice = "Serve a file of blocks, such as a .vox, or look at this one with 'ashlar view'.";
    throw new AshlarError('not-blocks', `${file}: This is not a block world. ${advice}`);
  }
  warn(file, warnings);
  // The other commands need no sockets.
  const { serveLiveWorld } = await import('@ashlar/stage/node');
  const routes = new Map([...(await viewerRoutes()), ...packs.routes]);
  // Anyone may fetch the first, so it names no file. The packs are only for those who have the token.
  routes.set('/startup.json', startupRoute({ live: true }));
  routes.set(`/startup.json?token=${token}`, startupRoute({ live: true, packs: packs.listed }));
  const onRequest = routeListener(routes);
  const server = await onPort(port, LIVE_PORT, (port) =>
    serveLiveWorld(blocks, { name: basename(resolve(file)), host, port, token, onRequest }),
  ).catch((error) => {
    throw error instanceof AshlarError && error.code === 'bad-port' ? cannotListen(error.cause, port, host) : error;
  });

  server.failed.on(({ message }) => complain(message));
  server.left.on((name, error) => {
    if (error && error.code !== 'connection-lost') complain(`${name ?? 'A client'} was dropped: ${error.message}`);
  });
  if (json) printJson({ viewer: server.pageUrl, socket: server.socketUrl });
  else print(server.pageUrl);
  hint('Open that address in a browser with WebGPU. Edits are not saved. Ctrl+C stops.');
}
