export type { LiveLimits } from './live/server/limits.ts';
export { type LiveServer, type LiveServerOptions, serveLiveWorld } from './live/server/live-server.ts';
