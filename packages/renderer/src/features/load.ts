import { AshlarError } from '@ashlar/core';
import { messageOf } from '@ashlar/core/internal';
import { clusterizerReady } from '@ashlar/mesh/internal';
import type * as Features from './features.ts';

let loaded: typeof Features | undefined;
let loading: Promise<void> | undefined;

/** Thrown through a frame that needs the features too soon. The submitter catches it, and holds the frame back. */
export class FeaturesMissing extends Error {}

export function hasFeatures(): boolean {
  return loaded !== undefined;
}

export function features(): typeof Features {
  if (loaded) return loaded;
  throw new FeaturesMissing();
}

/** Fetches the features and the clusterizer, once for all renderers. */
export function loadFeatures(): Promise<void> {
  loading ??= Promise.all([import('./features.ts'), clusterizerReady()]).then(
    ([module]) => {
      loaded = module;
    },
    (cause) => {
      const message = `A part of the renderer's code did not load: ${messageOf(cause)}. Reload the page.`;
      throw new AshlarError('load-failed', message, { cause });
    },
  );
  return loading;
}
