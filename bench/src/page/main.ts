import { drawModels } from './draw-models.ts';
import { drawMoments } from './draw-moments.ts';
import { race } from './race.ts';

const TASKS = { race, drawModels, drawMoments };

/** What the harness can ask of the page. Arguments and results are JSON. */
export type Tasks = typeof TASKS;

Object.assign(globalThis, { tasks: TASKS });
