import { AshlarError } from '@ashlar/core';
import { type Area, readModel } from '@ashlar/formats';
import { download } from './download.ts';
import { baseName, findResource } from './file-set.ts';
import type { Location, Reading, Report, Source } from './source.ts';

const NOT_GIVEN = 'It is not among the files given. Open them together, or their folder.';

/** Reads a model, and of the files around it only those that it needs. */
export async function readSource(source: Source, area: Area | undefined, report: Report): Promise<Reading> {
  const { name, path, files, url } = source;
  const { isZip, listRegions } = await import('@ashlar/formats/internal');
  const paths = [...files.keys()];
  const reading = (share?: number): void => report(`Reading ${name}…`, share);
  const options = { area, onProgress: reading };
  const blobOf = async (location: Location | undefined, file: string): Promise<Blob> => {
    if (!location) throw new AshlarError('missing-resource', NOT_GIVEN);
    if (location instanceof Blob) return location;
    return download(location, baseName(file), report).finally(reading);
  };
  const bytesOf = async (blob: Blob | Promise<Blob>): Promise<Uint8Array> =>
    new Uint8Array(await (await blob).arrayBuffer());

  if (path === undefined) {
    const lazily = paths.map((file) => [file, () => bytesOf(blobOf(files.get(file), file))] as const);
    return { data: await readModel({ name, files: lazily }, options), regions: await listRegions(paths) };
  }
  const file = await blobOf(files.get(path), path);
  if (isZip(await bytesOf(file.slice(0, 4)))) {
    return { data: await readModel({ name, files: file }, options), regions: await listRegions(file) };
  }
  const readResource = (reference: string): Promise<Uint8Array> => {
    const found = findResource(paths, path, reference);
    const beside = url && new URL(reference.split('/').map(encodeURIComponent).join('/'), url).href;
    return bytesOf(blobOf(found === undefined ? beside : files.get(found), reference));
  };
  const data = await readModel({ name: baseName(path), bytes: await bytesOf(file), readResource }, options);
  return { data, regions: [] };
}
