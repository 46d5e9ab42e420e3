import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import type { Find } from '@ashlar/formats/internal';
import { formatCount } from '../elements.ts';
import { baseName } from './base-name.ts';
import { checkedUrl, download, nameInUrl } from './download.ts';
import { inWorker } from './in-worker.ts';
import type { PackInUse, Source } from './source.ts';
import type { Task } from './task.ts';

/** What some files turned out to be. */
export interface Gathered {
  readonly sources: readonly Source[];
  readonly packs: readonly PackInUse[];
}

type Files = ReadonlyMap<string, Blob>;

const MOST_URLS = 100;

/** Sorts files into models and packs. `urls` has, by path, the addresses of those that were fetched. */
export async function gatherFiles(files: Files, task: Task, urls?: ReadonlyMap<string, string>): Promise<Gathered> {
  task.report('Looking through the files…');
  const survey = await inWorker('survey', files, task.signal, task.report);
  const paths = [...files.keys()];
  let { models } = survey;
  if (models.length + survey.packs.length === 0) {
    if (files.size === 0) throw new AshlarError('no-model', 'That folder is empty.');
    if (files.size > 1) {
      const count = formatCount(files.size);
      throw new AshlarError('no-model', `There is no model, build, world or pack among these ${count} files.`);
    }
    // The reader says what it is instead.
    models = [{ path: paths[0] }];
  }
  const urlsOf = (wanted: readonly string[]): string[] => wanted.flatMap((path) => urls?.get(path) ?? []);
  // Any file but a pack may be a region of the model, one of its resources, or another choice in the menu.
  const modelUrls = urlsOf(paths.filter((path) => !survey.packs.some((pack) => pack.path === path)));
  const pick = (wanted: readonly string[]): Files =>
    new Map(wanted.map((path) => [path, files.get(path) ?? new Blob()]));
  const sources = models.map((model) => ({
    name: nameOf(model, models),
    ...(model.files ? { files: pick(model.files) } : { path: model.path, files }),
    url: urls?.get(model.path),
    urls: modelUrls,
    isLocal: !urls,
  }));

  const packs: PackInUse[] = [];
  // Addresses come in an order that somebody chose. Dropped files come in none.
  for (const found of survey.packs.toSorted((a, b) => (urls ? paths.indexOf(a.path) - paths.indexOf(b.path) : 0))) {
    const name = nameOf(found, survey.packs);
    task.report(`Reading ${name}…`);
    const content = found.files ? { files: pick(found.files) } : { bytes: files.get(found.path) ?? new Blob() };
    try {
      const pack = await (await import('./packs.ts')).readPack({ name, ...content });
      packs.push({ name, pack, urls: urlsOf([found.path]), isLocal: !urls });
    } catch (error) {
      if (models.length + survey.packs.length === 1) {
        task.subject = name;
        throw error;
      }
      task.warnings.push(`${name} is left out. ${messageOf(error)}`);
    }
  }
  return { sources, packs };
}

/** Fetches files, and sorts them likewise. */
export async function gatherUrls(addresses: readonly string[], task: Task): Promise<Gathered> {
  if (addresses.length > MOST_URLS) throw new AshlarError('too-many-files', `A link may name ${MOST_URLS} files.`);
  const [files, urls] = [new Map<string, Blob>(), new Map<string, string>()];
  for (const [index, url] of addresses.map(checkedUrl).entries()) {
    const name = nameInUrl(url);
    const path = files.has(name) ? `${index + 1}/${name}` : name;
    task.subject = name;
    files.set(path, await download(url.href, name, task.report, task.signal));
    urls.set(path, url.href);
  }
  task.subject = undefined;
  return gatherFiles(files, task, urls);
}

/** As short as tells it from the others. A world goes by its own folder, not by that of its regions. */
function nameOf(find: Find, among: readonly Find[]): string {
  const long = ({ path, files }: Find): string =>
    files ? path.replace(/(\/region)?\/$/, '') || 'The files given' : path;
  const short = baseName(long(find));
  return among.some((other) => other !== find && baseName(long(other)) === short) ? long(find) : short;
}
