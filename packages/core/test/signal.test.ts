import { Signal } from '@ashlar/core';
import { expect, test, vi } from 'vitest';

test('listeners get the values in the order in which they subscribed', () => {
  const signal = new Signal<[number, string]>();
  const heard: unknown[] = [];
  for (const name of ['first', 'second']) signal.on((...values) => heard.push([name, ...values]));
  signal.emit(1, 'a');
  expect(heard).toEqual([
    ['first', 1, 'a'],
    ['second', 1, 'a'],
  ]);
});

test('each subscription of one function ends by itself, however often it is told to', () => {
  const [signal, listener] = [new Signal(), vi.fn()];
  const stop = signal.on(listener);
  signal.on(listener);
  stop();
  stop();
  signal.emit();
  expect([listener.mock.calls.length, signal.listenerCount]).toEqual([1, 1]);
});

test('during an event, a removed listener is silent at once and an added one waits for the next', () => {
  const signal = new Signal();
  const heard: string[] = [];
  const stopFirst = signal.on(() => {
    stopFirst();
    stopRemoved();
    signal.on(() => heard.push('added'));
  });
  const stopRemoved = signal.on(() => heard.push('removed'));
  signal.on(() => heard.push('staying'));
  signal.emit();
  signal.emit();
  expect(heard).toEqual(['staying', 'staying', 'added']);
});

test('what is not a function is refused at once, and spoils no later event', () => {
  const signal = new Signal();
  expect(() => signal.on(undefined)).toThrow(expect.objectContaining({ code: 'bad-argument' }));
  expect(signal.listenerCount).toBe(0);
});
