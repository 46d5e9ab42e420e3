import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { endSession, problems, startSession } from './viewer/session.ts';

beforeAll(startSession);
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(endSession);

// One browser and one page serve them all, in this order.
describe('models', async () => void (await import('./viewer/models.ts')));
describe('loading', async () => void (await import('./viewer/loading.ts')));
describe('builds', async () => void (await import('./viewer/builds.ts')));
describe('the page', async () => void (await import('./viewer/page.ts')));
describe('starting', async () => void (await import('./viewer/starting.ts')));
