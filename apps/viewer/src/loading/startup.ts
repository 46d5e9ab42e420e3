import { AshlarError } from '@ashlar/core';
import type { ModelRequest } from './model-request.ts';

/** `startup.json`, beside the page. `ashlar view FILE` writes its own; docs/command.md describes it. */
interface Startup {
  readonly version: number;
  readonly live?: boolean;
  readonly model?: {
    readonly name: string;
    readonly url: string;
    readonly resources?: Readonly<Record<string, string>>;
  };
}

const VERSION = 1;

/** The model that the server wants shown first, if there is one, or that it holds a live world. */
export async function fetchStartupModel(): Promise<ModelRequest | 'live' | undefined> {
  const response = await fetch('startup.json');
  if (!response.ok) return undefined;
  const { version, live, model }: Startup = await response.json();
  if (version !== VERSION) {
    throw new AshlarError('bad-startup', `startup.json has version ${version}, but this viewer reads ${VERSION}.`);
  }
  if (live) return 'live';
  if (!model) return undefined;
  const urls = [...Object.entries(model.resources ?? {}), [model.name, model.url]];
  return { path: model.name, files: new Map(urls.map(([path, url]) => [path, new URL(url, response.url).href])) };
}
