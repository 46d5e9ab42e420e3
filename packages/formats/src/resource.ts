import { AshlarError } from '@ashlar/core';
import { decodeBase64 } from './bytes/text.ts';
import { readContent } from './file-content.ts';
import { describeStandIn } from './signature.ts';
import type { ModelFile } from './source.ts';
import { quote, reasonOf } from './wording.ts';

/** Two letters at least: one is a Windows drive. */
const SCHEME = /^(?!file:)([a-z][a-z\d+.-]+:\/|(https?|ftp|wss?|blob):)/i;
const HOST = /^(\/\/|file:\/\/(?!\/|localhost\/|[a-z]:)|file:\/{4})/i;
const ABSOLUTE = /^(\/|file:|[a-z]:\/)/i;

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** The bytes behind a URI in a model. Anything but a data URI goes to `readResource`, as a relative path. */
export async function readUri(uri: string, { readResource }: ModelFile): Promise<Uint8Array> {
  if (isDataUri(uri)) return decodeDataUri(uri);
  const paths = pathsOf(uri);
  let failure: { cause: unknown } | undefined;
  for (const path of paths) {
    try {
      const content = await readResource?.(path);
      if (!content) continue;
      const bytes = await readContent(content);
      const standIn = describeStandIn(bytes);
      if (standIn) throw new Error(`It is ${standIn}`);
      return bytes;
    } catch (cause) {
      failure ??= { cause };
    }
  }
  const advice = readResource
    ? 'Put it where the model expects it.'
    : 'Pass readResource, or use a self-contained .glb.';
  const problem = failure ? `could not be read. ${reasonOf(failure.cause)}` : `is missing. ${advice}`;
  throw new AshlarError('missing-resource', `The file ${quote(paths[0])} ${problem}`, failure);
}

/** The paths that a URI may mean, the standard's reading first. Many exporters write names as they are on disk. */
function pathsOf(uri: string): string[] {
  const readings = [percentDecoded(uri), uri, percentDecoded(uri.replace(/[?#].*/s, '')) || uri];
  const paths = readings.map((reading) => {
    const path = reading.replaceAll('\\', '/');
    // A URL parser drops these characters, so a `readResource` that builds a URL would not see them either.
    const address = path.replace(/\p{Cc}/gu, '').trimStart();
    if (SCHEME.test(address) || HOST.test(address)) {
      throw new AshlarError(
        'remote-resource',
        `The model refers to ${quote(uri)}, and nothing is fetched from the network. ` +
          'Save that file beside the model and refer to it by its name.',
      );
    }
    // An absolute path is from the author's machine; if the file came along, it lies beside the model.
    const relative = ABSOLUTE.test(address) ? path.slice(path.lastIndexOf('/') + 1) : path;
    return /^[^/]*:/.test(relative) ? `./${relative}` : relative;
  });
  return [...new Set(paths)];
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const bytes = (text: string): string =>
    text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  try {
    if (comma < 0) throw new Error('It has no comma.');
    const payload = bytes(uri.slice(comma + 1));
    return decodeBase64(/;base64$/i.test(uri.slice(0, comma)) ? payload : btoa(payload));
  } catch (cause) {
    const message = `The data URI ${quote(`${uri.slice(0, 48)}…`)} is not valid base64. Export the model again.`;
    throw new AshlarError('bad-file', message, { cause });
  }
}
