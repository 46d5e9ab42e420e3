import { AshlarError } from '@ashlar/core';

/** The error for a file that breaks glTF's rules. `problem` is a sentence without its full stop. */
export function badFile(problem: string, cause?: unknown): AshlarError {
  return new AshlarError('bad-file', `${problem}. The file is not valid glTF: export it again.`, { cause });
}

/** The error for a file that ends too soon. */
export function cutFile(problem: string): AshlarError {
  return new AshlarError('cut-file', `${problem}. Download or export it again.`);
}
