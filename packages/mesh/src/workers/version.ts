/** A browser may pair a page with a worker's script that it cached from another release. */
export const PROTOCOL_VERSION = 1;
