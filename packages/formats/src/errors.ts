// The errors that every reader raises. A `problem` is a sentence without its full stop.

import { AshlarError } from '@ashlar/core';
import { grouped } from './wording.ts';

type BadFile = (problem: string, cause?: unknown) => AshlarError;

function badFile(advice: string): BadFile {
  return (problem, cause) => new AshlarError('bad-file', `${problem}. ${advice}`, { cause });
}

export const badGltf = /* @__PURE__ */ badFile('The file is not valid glTF: export it again.');
export const badPly = /* @__PURE__ */ badFile('The file is not valid PLY: export it again.');
export const badVox = /* @__PURE__ */ badFile('The .vox file is damaged: save or export it again.');
export const badBaked = /* @__PURE__ */ badFile('The baked file is damaged: download or bake it again.');
/** For a schematic, a chunk or compressed data, which many programs write. */
export const damaged = /* @__PURE__ */ badFile('It is damaged: download or save it again.');

export function cutShort(problem = 'its data ends too early', subject = 'The file'): AshlarError {
  return new AshlarError('cut-file', `${subject} is cut short: ${problem}. Download or export it again.`);
}

/** For what has said how long it is. */
export function cutShortOf(length: number, wanted: number, subject?: string): AshlarError {
  return cutShort(`it has ${grouped(length)} of its ${grouped(wanted)} bytes`, subject);
}
