/** Colours that the built-in elements share. */
export const THEME = {
  text: '#f4f1e8',
  dim: '#a9b1c0',
  accent: '#ffd166',
  good: '#8fe06a',
  bad: '#ff6b5e',
  ink: '#11141c',
  shade: '#11141ca8',
  rule: '#ffffff24',
} as const;

/** GUI units between the screen's edge and what stands at it. */
export const MARGIN = 4;
/** Half the hotbar's width. The status bars end where it does. */
export const HALF_HOTBAR = 91;

export function middleOf(length: number): number {
  return Math.floor(length / 2);
}
