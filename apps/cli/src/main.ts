#!/usr/bin/env node
import { CommanderError } from 'commander';
import { describeError } from './failure.ts';
import { createProgram } from './program.ts';
import { complain } from './terminal.ts';

const FAILED = 1;
const BAD_USAGE = 2;

function fail(error: unknown): never {
  // Commander has already said what it had to.
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : BAD_USAGE);
  complain(describeError(error));
  process.exit(FAILED);
}

process.on('uncaughtException', fail);
// A reader such as `head` may leave early; that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit(0) : fail(error)));

await createProgram().parseAsync().catch(fail);
