import { Gunzip, Inflate, Unzlib } from 'fflate';
import type { Inflated, Wrapping } from './inflate.ts';

/** A stream that fails drops the output that it still holds, even if the fault lies past the end. This makes that again. */
export function* inflateRest(
  compressed: Uint8Array,
  format: Wrapping,
  given: number,
  slice: number,
): Generator<Inflated> {
  const outputs: Uint8Array[] = [];
  let made = 0;
  const stream = new { gzip: Gunzip, deflate: Unzlib, 'deflate-raw': Inflate }[format]((output) => {
    if (made + output.length > given) outputs.push(output.subarray(Math.max(given - made, 0)));
    made += output.length;
  });
  for (let fed = 0, hasEnded = false; !hasEnded; fed += slice) {
    hasEnded = fed + slice >= compressed.length;
    try {
      stream.push(compressed.subarray(fed, fed + slice), hasEnded);
    } catch {
      hasEnded = true; // It has come to the padding.
    }
    for (const output of outputs.splice(0)) yield { output, share: fed / compressed.length };
  }
}
