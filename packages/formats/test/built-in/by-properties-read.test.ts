import { expect, test } from 'vitest';
import { byPropertiesRead } from '../../src/built-in/by-properties-read.ts';

test('a result is shared by the states that agree in all that was read, even of a property that is read late', () => {
  const look = byPropertiesRead((state) => [state.open === 'true' ? state.hinge : 'shut']);
  const states = ['false left a', 'false right a', 'true left a', 'true right a', 'true right b'].map((text) => {
    const [open, hinge, unread] = text.split(' ');
    return { open, hinge, unread };
  });
  const results = states.map(look);
  expect(results.flat()).toEqual(['shut', 'shut', 'left', 'right', 'right']);
  expect(results[4]).toBe(results[3]);
});
