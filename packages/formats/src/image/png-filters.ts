/** Each adds back a prediction from the byte to the left, `step` bytes earlier, and from the row above. */
type Unfilter = (row: Uint8Array, above: Uint8Array, step: number) => void;

const none: Unfilter = () => {};

const sub: Unfilter = (row, _above, step) => {
  for (let i = step; i < row.length; i++) row[i] += row[i - step];
};

const up: Unfilter = (row, above) => {
  for (let i = 0; i < row.length; i++) row[i] += above[i];
};

const average: Unfilter = (row, above, step) => {
  for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
  for (let i = step; i < row.length; i++) row[i] += (row[i - step] + above[i]) >> 1;
};

/** Chooses with masks: in a photograph, branches here would be mispredicted half the time. */
const paeth: Unfilter = (row, above, step) => {
  for (let i = 0; i < step; i++) row[i] += above[i];
  for (let i = step; i < row.length; i++) {
    const left = row[i - step];
    const top = above[i];
    const corner = above[i - step];
    const toLeft = magnitude(top - corner);
    const toTop = magnitude(left - corner);
    const toCorner = magnitude(left + top - 2 * corner);
    const cornerBeatsTop = (toCorner - toTop) >> 31;
    const leftLoses = ((toTop - toLeft) | (toCorner - toLeft)) >> 31;
    const other = top ^ ((top ^ corner) & cornerBeatsTop);
    row[i] += left ^ ((left ^ other) & leftLoses);
  }
};

function magnitude(value: number): number {
  return (value ^ (value >> 31)) - (value >> 31);
}

const FILTERS = [none, sub, up, average, paeth];

/** Undoes a row's filter in place. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter >= FILTERS.length) throw new Error(`A row has the unknown filter ${filter}.`);
  FILTERS[filter](row, above, pixelBytes);
}
