import { createDevice } from '@ashlar/headless';
import { afterEach, expect } from 'vitest';

/** One for each process, so that its pipelines are compiled once. */
export const device = await createDevice({ limits: 'default' });

// A renderer throws the errors of its frames. These are the ones raised outside them.
const strayErrors = [];
device.addEventListener('uncapturederror', (event) => strayErrors.push(event.error.message));

/** Holds for the test file that is being read. */
export function failOnStrayErrors() {
  afterEach(() => expect(strayErrors.splice(0)).toEqual([]));
}

failOnStrayErrors();
