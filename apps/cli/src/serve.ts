import { basename } from 'node:path';
import { AshlarError } from '@ashlar/core';
import type { LiveServer } from '@ashlar/stage/node';
import { describeError } from './failure.ts';
import { type FileFlags, loadModelFile } from './model-file.ts';
import { type Route, routeListener } from './route-server.ts';
import { complain, print, printJson, warn } from './terminal.ts';
import { viewerRoutes } from './viewer-routes.ts';

export const LIVE_PORT = 4746;
const ANY_FREE_PORT = 0;

interface ServeFlags extends FileFlags {
  readonly port?: number;
  readonly host?: string;
  readonly json?: boolean;
}

/** Tells the viewer to connect. Anyone may fetch it, so it holds neither the token nor the file's name. */
const STARTUP: Route = { type: 'application/json', read: async () => JSON.stringify({ version: 1, live: true }) };

/** `ashlar serve`. The file is read once; edits live in memory until a signal ends the process. */
export async function serve(file: string, { port, host, json, area }: ServeFlags): Promise<void> {
  const { blocks, warnings } = (await loadModelFile(file, { area })).data;
  if (!blocks) {
    const advice = "Serve a file of blocks, such as a .vox, or look at this one with 'ashlar view'.";
    throw new AshlarError('not-blocks', `${file}: This is not a block world. ${advice}`);
  }
  warn(file, warnings);
  // The other commands need no sockets.
  const { serveLiveWorld } = await import('@ashlar/stage/node');
  const onRequest = routeListener(new Map([...(await viewerRoutes()), ['/startup.json', STARTUP]]));
  const start = (port: number): Promise<LiveServer> =>
    serveLiveWorld(blocks, { name: basename(file), host, port, onRequest });
  const started = port === undefined ? start(LIVE_PORT).catch(() => start(ANY_FREE_PORT)) : start(port);
  const server = await started.catch(explain);

  server.failed.on(({ message }) => complain(message));
  server.left.on((name, error) => {
    if (error && error.code !== 'connection-lost') complain(`${name ?? 'A client'} was dropped: ${error.message}`);
  });
  if (json) printJson({ viewer: server.pageUrl, socket: server.socketUrl });
  else print(server.pageUrl);
  if (process.stderr.isTTY) {
    process.stderr.write('Open that address in a browser with WebGPU. Edits are not saved. Ctrl+C stops.\n');
  }

  function explain(error: unknown): never {
    if (!(error instanceof AshlarError && error.code === 'bad-port')) throw error;
    const place = [host, port && `port ${port}`].filter(Boolean).join(', ') || 'any port';
    const message = `Cannot listen on ${place}: ${describeError(error.cause)} Choose another --port or --host.`;
    throw new AshlarError(error.code, message, { cause: error });
  }
}
