import { getSystemErrorMap } from 'node:util';
import { AshlarError } from '@ashlar/core';

/** Exit statuses. */
export const FAILED = 1;
export const BAD_USAGE = 2;

/** What went wrong, in a sentence: no stack, and none of the system call's details. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? `${reason[0].toUpperCase()}${reason.slice(1)}.` : error.message;
}

/** Runs `work`, and puts the name of the file that it concerns in front of any failure. */
export async function concerning<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const code = cause instanceof AshlarError ? cause.code : 'failed';
    throw new AshlarError(code, `${file}: ${describeError(cause)}`, { cause });
  }
}
