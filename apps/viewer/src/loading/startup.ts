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
  if (startup.version === VERSION) return startup;
  throw new AshlarError(
    'bad-startup',
    `startup.json has version ${startup.version}, but this viewer reads ${VERSION}.`,
  );
}

export function startupSource({ name, url, resources = {} }: NonNullable<Startup['model']>): Source {
  const urls = Object.entries(url === undefined ? resources : { ...resources, [name]: url });
  const files = new Map(urls.map(([path, url]) => [path, new URL(url, location.href).href]));
  return { name, path: url === undefined ? undefined : name, files };
}

export async function fetchStartupPacks(startup: Startup | undefined, task: Task): Promise<PackInUse[]> {
  const packs: PackInUse[] = [];
  for (const { name, url } of startup?.packs ?? []) {
    task.subject = name;
    const bytes = await download(url, name, task.report, task.signal);
    packs.push({ pack: await (await import('./packs.ts')).readPack({ name, bytes }) });
  }
  task.subject = undefined;
  return packs;
}
