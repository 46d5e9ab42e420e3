import { AshlarError } from '@ashlar/core';
import { type Area, readModel } from '@ashlar/formats';
import { baseName } from './base-name.ts';
import { download } from './download.ts';
import type { Location, Reading, Report, Source } from './source.ts';

const NOT_GIVEN = 'It is not among the files given. Open them together, or their folder.';

/** Reads a model, and of the files around it only those that it needs. */
export async function readSource(source: Source, area: Area | undefined, report: Report): Promise<Reading> {
  const { name, path, files, url } = source;
  const { findResource, isZip, listRegions } = await import('@ashlar/formats/internal');
  const paths = [...files.keys()];
  const reading = (share?: number): void => report(`Reading ${name}…`, share);
  const options = { area, onProgress: reading };
  const blobOf = async (location: Location | undefined, file: string): Promise<Blob> => {
    if (!location) throw new AshlarError('missing-resource', NOT_GIVEN);
    if (location instanceof Blob) return location;
    return download(location, baseName(file), report).finally(reading);
  };

  if (path === undefined) {
    const lazily = paths.map((file) => [file, () => blobOf(files.get(file), file)] as const);
    return { data: await readModel({ name, files: lazily }, options), regions: await listRegions(paths) };
  }
  const file = await blobOf(files.get(path), path);
  const readResource = (reference: string): Promise<Blob> => {
    const found = findResource(paths, path, reference);
    const beside = url && new URL(reference.split('/').map(encodeURIComponent).join('/'), url).href;
    return blobOf(found === undefined ? beside : files.get(found), reference);
  };
  const data = await readModel({ name: baseName(path), bytes: file, readResource }, options);
  const head = new Uint8Array(await file.slice(0, 4).arrayBuffer());
  return { data, regions: isZip(head) ? await listRegions(file) : [] };
}
