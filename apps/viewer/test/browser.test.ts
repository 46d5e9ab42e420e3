import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { endSession, problems, startSession } from './browser/session.ts';

beforeAll(startSession);
afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(endSession);

// One browser and one page serve them all, in this order.
describe('models', async () => void (await import('./browser/models.ts')));
describe('loading', async () => void (await import('./browser/loading.ts')));
describe('builds', async () => void (await import('./browser/builds.ts')));
describe('the page', async () => void (await import('./browser/page.ts')));
describe('links', async () => void (await import('./browser/links.ts')));
describe('starting', async () => void (await import('./browser/starting.ts')));
