import { AshlarError } from '@ashlar/core';
import type { Area } from '@ashlar/formats';
import { download } from './download.ts';
import type { PackInUse, Source } from './source.ts';
import type { Task } from './task.ts';

/** `startup.json`, beside the page, whose addresses count from there. docs/viewer.md describes it. */
export interface Startup {
  readonly version: number;
  readonly live?: boolean;
  readonly model?: {
    readonly name: string;
    readonly url?: string;
    readonly resources?: Readonly<Record<string, string>>;
    readonly area?: Area;
  };
  readonly packs?: readonly { readonly name: string; readonly url: string }[];
}

const VERSION = 1;

/** What the server wants shown first. A live server tells of its packs only those who have its token. */
export async function fetchStartup(): Promise<Startup | undefined> {
  const token = new URLSearchParams(location.search).get('token');
  const response = await fetch(token ? `startup.json?${new URLSearchParams({ token })}` : 'startup.json');
  if (!response.ok) return undefined;
  const startup: Startup = await response.json().catch((cause) => {
    throw new AshlarError('bad-startup', 'startup.json is not JSON.', { cause });
  });
  const problem = problemOf(startup);
  if (problem) throw new AshlarError('bad-startup', `startup.json ${problem}.`);
  return startup;
}

/** The file is written by hand. */
function problemOf(startup: Startup): string | undefined {
  if (startup?.version !== VERSION) return `has version ${startup?.version}, but this viewer reads ${VERSION}`;
  const { model, packs = [] } = startup;
  const areTexts = (...values: unknown[]): boolean => values.every((value) => typeof value === 'string');
  const urls = [model?.url ?? [], Object.values(model?.resources ?? {})].flat();
  if (model && !(urls.length > 0 && areTexts(model.name, ...urls))) {
    return 'needs a "name" for its model, and a "url" or "resources"';
  }
  const isArea = (area: Area): boolean => Array.isArray(area) && area.length === 4 && area.every(Number.isSafeInteger);
  if (model?.area !== undefined && !isArea(model.area)) return 'needs four whole numbers as the "area" of its model';
  const arePacks = Array.isArray(packs) && packs.every((pack) => areTexts(pack?.name, pack?.url));
  return arePacks ? undefined : 'needs a list as its "packs", each with a "name" and a "url"';
}

export function startupSource({ name, url, resources }: NonNullable<Startup['model']>): Source {
  const urls = Object.entries(url === undefined ? { ...resources } : { ...resources, [name]: url });
  const files = new Map(urls.map(([path, url]) => [path, new URL(url, location.href).href]));
  // Without a list of its resources, they are looked for beside the model.
  return { name, path: url === undefined ? undefined : name, files, url: resources ? undefined : files.get(name) };
}

export async function fetchStartupPacks(startup: Startup | undefined, task: Task): Promise<PackInUse[]> {
  const packs: PackInUse[] = [];
  for (const { name, url } of startup?.packs ?? []) {
    task.subject = name;
    const bytes = await download(url, name, task.report, task.signal);
    packs.push({ name, pack: await (await import('./packs.ts')).readPack({ name, bytes }) });
  }
  task.subject = undefined;
  return packs;
}
