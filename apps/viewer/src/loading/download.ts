import { AshlarError } from '@ashlar/core';
import type { Report } from './source.ts';

/** A world's zip is read in parts, so it may be larger than a model may. */
const MAX_BYTES = 2 ** 32;
/** A large file comes in thousands of pieces. */
const REPORT_MS = 100;

/** An address that a user or a link gives, made absolute. */
export function checkedUrl(text: string): URL {
  const url = URL.parse(text, location.href);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new AshlarError('bad-url', `${text} is not an address that starts with http: or https:.`);
}

/** The last part of an address's path, as a person would write it. */
export function nameInUrl({ pathname, host }: URL): string {
  const name = pathname.split('/').findLast(Boolean) ?? host;
  try {
    return decodeURIComponent(name).replace(/[\\/]/g, '_');
  } catch {
    return name;
  }
}

export async function download(url: string, name: string, report: Report, signal?: AbortSignal): Promise<Blob> {
  const text = `Fetching ${name}…`;
  report(text);
  const response = await fetch(url, { signal }).catch((cause) => {
    const advice = 'Its server is down, or does not let other sites read it (CORS). Download it and drop it here.';
    throw new AshlarError('unreachable-file', `It could not be fetched. ${advice}`, { cause });
  });
  if (!response.ok) throw new AshlarError('bad-response', `The server could not send it (${response.status}).`);

  // With compression on the way, the declared length is less than what arrives.
  const declared = Number(response.headers.get('content-length'));
  let [received, reportedAt] = [0, -Infinity];
  const meter = new TransformStream<Uint8Array>({
    transform(piece, controller) {
      received += piece.length;
      if (Math.max(received, declared) > MAX_BYTES) throw new RangeError();
      controller.enqueue(piece);
      if (performance.now() - reportedAt < REPORT_MS) return;
      reportedAt = performance.now();
      report(text, received <= declared ? received / declared : undefined);
    },
  });
  return new Response(response.body?.pipeThrough(meter)).blob().catch((cause) => {
    if (Math.max(received, declared) > MAX_BYTES) throw new AshlarError('too-large', 'It is larger than 4 GiB.');
    throw new AshlarError('cut-file', 'The download broke off. Try again.', { cause });
  });
}
