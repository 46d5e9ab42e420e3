import type { Bounds } from '@ashlar/core';
import { summarizeModel } from '@ashlar/stage';
import { loadModelFile } from './model-file.ts';
import { print, printJson, warn } from './terminal.ts';

const LABEL_WIDTH = 11;

/** `ashlar info` */
export async function info(file: string, flags: { readonly json?: boolean }): Promise<void> {
  const { data } = await loadModelFile(file);
  const { bounds, ...counts } = summarizeModel(data);
  warn(file, data.warnings);
  if (flags.json) return printJson({ ...counts, bounds: bounds ?? null, warnings: data.warnings });
  const rows = [
    ...Object.entries(counts).map(([name, count]) => [name, count.toLocaleString('en')]),
    ['bounds', bounds ? describeBounds(bounds) : 'none'],
  ];
  print(...rows.map(([label, value]) => label.padEnd(LABEL_WIDTH) + value));
}

/** The corners are written as `--eye` and `--target` take them, to a hundred-thousandth of the box or so. */
function describeBounds({ min, max }: Bounds): string {
  const size = max.map((high, axis) => high - min[axis]);
  const decimals = Math.min(Math.max(5 - Math.floor(Math.log10(Math.max(...size) || 1)), 0), 100);
  const rounded = (values: readonly number[]): number[] => values.map((value) => Number(value.toFixed(decimals)));
  return `${rounded(min)} to ${rounded(max)} (${rounded(size).join(' x ')})`;
}
