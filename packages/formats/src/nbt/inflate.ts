import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { cutShort } from './byte-reader.ts';

/** A browser inflates all that it is given at once, up to a thousand times its size. */
const SLICE = 2 ** 14;

/**
 * Inflates with the platform's zlib, which verifies checksums, and hands over the output as it comes, with the share
 * of the input that is used up. What `receive` throws ends the work.
 */
export async function inflate(
  compressed: Uint8Array,
  format: 'gzip' | 'deflate',
  receive: (output: Uint8Array, share: number) => Promise<void> | void,
): Promise<void> {
  const { readable, writable } = new DecompressionStream(format);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let fed = 0;
  const feed = async (): Promise<void> => {
    for (; fed < compressed.length; fed += SLICE) await writer.write(compressed.slice(fed, fed + SLICE));
    await writer.close();
  };
  void feed().catch(() => {}); // The reader meets the same failure.
  try {
    for (;;) {
      const output = await reader.read().then(({ value }) => value, explain);
      if (!output) return;
      await receive(output, Math.min(1, fed / compressed.length));
    }
  } finally {
    void reader.cancel().catch(() => {});
  }
}

/** Each platform has its own words for these failures. Padding after the end is no reason to refuse. */
function explain(cause: unknown): undefined {
  const message = `${messageOf(cause)} ${messageOf((cause as Error | undefined)?.cause)}`;
  if (/junk|trailing|after the end|extra bytes/i.test(message)) return undefined;
  if (/unexpected end|truncat|ended/i.test(message)) throw cutShort();
  throw new AshlarError('bad-file', 'Its compressed data is damaged. Download or save it again.', { cause });
}
