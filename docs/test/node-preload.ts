// Loaded before each example in Node, to turn its console errors and validation errors into a failing status.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { watchDevices } from './watch-devices.ts';

const { error } = console;
console.error = (...values: unknown[]): void => {
  process.exitCode = 1;
  error(...values);
};
console.assert = (holds?: unknown, ...values: unknown[]): void => {
  if (!holds) console.error('Assertion failed:', ...values);
};

// Dawn's classes, without the globals that an example must get from @ashlar/headless itself.
const dawn = createRequire(import.meta.resolve('@ashlar/headless')).resolve('webgpu');
const { globals } = await import(pathToFileURL(dawn).href);
process.once('beforeExit', watchDevices(globals.GPUAdapter.prototype));
