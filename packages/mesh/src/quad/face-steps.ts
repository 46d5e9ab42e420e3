/** Each face's normal, in the order of `DIRECTIONS`: down, up, north, south, west, east. So `face ^ 1` is opposite. */
export const FACE_STEPS: readonly (readonly [number, number, number])[] = [
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
  [-1, 0, 0],
  [1, 0, 0],
];
