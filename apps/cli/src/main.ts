#!/usr/bin/env node
import { describeError, FAILED } from './failure.ts';
import { runCommand } from './program.ts';
import { complain } from './terminal.ts';

function fail(message: string): never {
  complain(message);
  process.exit(FAILED);
}

process.on('uncaughtException', (error) => fail(describeError(error)));
// A reader such as `head` may leave early; that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  error.code === 'EPIPE' ? process.exit(0) : fail(`Standard output: ${describeError(error)}`),
);
// Nor is it one that nobody reads the warnings, and the work goes on.
process.stderr.on('error', () => {});

const status = await runCommand(process.argv.slice(2));
if (status !== 0) process.exit(status);
