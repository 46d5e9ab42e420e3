import { messageOf } from '@ashlar/core/internal';
import { cutShort, damaged } from '../errors.ts';
import { isGzip } from '../signature.ts';

/** `deflate` has zlib's header and checksum. */
export type Wrapping = 'gzip' | 'deflate' | 'deflate-raw';

/** The next bytes, and the share of the input that is used up. */
export interface Inflated {
  readonly output: Uint8Array;
  readonly share: number;
}

/** Deflate cannot give more bytes for one. */
export const GREATEST_RATIO = 1032;
/** A browser inflates all that it is given at once. */
const SLICE = 2 ** 14;

// Each platform has its own words for these failures.
const MORE_AFTER_END = /junk|trailing|after the end|extra bytes/i;
const NO_HEADER = /incorrect header/i;
const NO_END = /unexpected end|truncat|ended/i;

/** Inflates with the platform's zlib, which verifies checksums. Padding after the end is no reason to refuse. */
export async function* inflate(compressed: Uint8Array, format: Wrapping): AsyncGenerator<Inflated> {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [fed, given] = [0, 0];
  const feed = async (): Promise<void> => {
    for (; fed < compressed.length; fed += SLICE) await writer.write(compressed.slice(fed, fed + SLICE));
    await writer.close();
  };
  void feed().catch(() => {}); // The reader meets the same failure.
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      given += next.value.length;
      yield { output: next.value, share: Math.min(1, fed / compressed.length) };
    }
  } catch (cause) {
    const message = `${messageOf(cause)} ${messageOf((cause as Error | undefined)?.cause)}`;
    // Node takes what follows a gzip file for another one.
    if (MORE_AFTER_END.test(message) || (isGzip(compressed) && NO_HEADER.test(message))) {
      yield* (await import('./inflate-rest.ts')).inflateRest(compressed, format, given, SLICE);
    } else throw NO_END.test(message) ? cutShort() : damaged('Its compressed data does not unpack', cause);
  } finally {
    void reader.cancel().catch(() => {});
  }
}

/** For data that should inflate to `length` bytes. It stops at one more, however many the stream would give. */
export async function inflateUpTo(compressed: Uint8Array, format: Wrapping, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length + 1);
  let filled = 0;
  for await (const { output } of inflate(compressed, format)) {
    bytes.set(output.subarray(0, bytes.length - filled), filled);
    filled += output.length;
    if (filled > length) break;
  }
  return bytes.subarray(0, filled);
}
