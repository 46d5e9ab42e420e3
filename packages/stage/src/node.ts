export type { LiveLimits } from './live/server/limits.ts';
export { type LiveServer, serveLiveWorld } from './live/server/live-server.ts';
export type { LiveServerOptions } from './live/server/options.ts';
