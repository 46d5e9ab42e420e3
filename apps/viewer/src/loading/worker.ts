import { AshlarError, type ModelData } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { readModel } from '@ashlar/formats';
import { baseName, findResource } from './file-set.ts';
import type { ModelRequest, WorkerReply } from './model-request.ts';

function reply(message: WorkerReply): void {
  postMessage(message);
}

async function read({ path, files }: ModelRequest): Promise<ModelData> {
  const paths = [...files.keys()];
  const bytesOf = async (found: string | undefined): Promise<Uint8Array> => {
    const location = found && files.get(found);
    if (!found || !location) {
      throw new AshlarError(
        'missing-resource',
        'It is not among the files given. Open them together, or their folder.',
      );
    }
    reply({ reading: baseName(found) });
    return new Uint8Array(await (typeof location === 'string' ? download(location) : location.arrayBuffer()));
  };
  const readResource = (reference: string): Promise<Uint8Array> => bytesOf(findResource(paths, path, reference));
  return readModel({ name: baseName(path), bytes: await bytesOf(path), readResource });
}

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new AshlarError('bad-response', `The server could not send it (${response.status}).`);
  return response.arrayBuffer();
}

addEventListener('message', async ({ data: request }: MessageEvent<ModelRequest>) => {
  try {
    reply({ data: await read(request) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
});
