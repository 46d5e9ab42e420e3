export { LiveClient, type LiveClientOptions } from './client/live-client.ts';
export { LiveModel, type LiveModelOptions } from './client/live-model.ts';
export type { LiveWorld } from './live-world.ts';
export type { ChatMessage, HudChange } from './protocol.ts';
