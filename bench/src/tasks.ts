import { benchBlits } from './blit/main.ts';
import { benchBundle } from './bundle/main.ts';
import { benchDetail } from './detail/main.ts';
import { benchHud } from './hud/main.ts';
import { benchLive } from './live/main.ts';
import { benchLoading } from './loading/main.ts';
import { benchMeshing } from './meshing/main.ts';
import { benchPost } from './post/main.ts';

/** What is measured apart from the scenes. Each prints its own figures. */
export const TASKS = {
  detail: benchDetail,
  meshing: benchMeshing,
  loading: benchLoading,
  post: benchPost,
  blit: benchBlits,
  hud: benchHud,
  live: benchLive,
  bundle: benchBundle,
};

export type TaskName = keyof typeof TASKS;
export type TaskFigures = { [Name in TaskName]: Awaited<ReturnType<(typeof TASKS)[Name]>> };

export function isTask(name: string): name is TaskName {
  return Object.hasOwn(TASKS, name);
}
