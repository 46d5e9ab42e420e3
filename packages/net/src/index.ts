export { PacketByteBuf } from './buffer/packet-byte-buf.ts';
export { Channel } from './channel/channel.ts';
export type { ChannelOptions } from './channel/options.ts';
export type { Endpoint } from './channel/transport.ts';
export { type Packet, PacketType } from './packet.ts';
