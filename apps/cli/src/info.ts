import type { Bounds } from '@ashlar/core';
import { type BlockSummary, type Clip, summarizeModel } from '@ashlar/stage';
import { type FileFlags, loadModelFile } from './model-file.ts';
import { print, printJson, warn } from './terminal.ts';

type Row = readonly [label: string, value: string];

/** The kinds of block that the table lists. `--json` has them all. */
const LISTED_BLOCKS = 10;

const grouped = new Intl.NumberFormat('en').format;

/** `ashlar info` */
export async function info(file: string, flags: FileFlags & { readonly json?: boolean }): Promise<void> {
  const { data } = await loadModelFile(file, flags);
  const { bounds, blocks, animations, ...meshCounts } = summarizeModel(data);
  warn(file, data.warnings);
  if (flags.json) {
    const counts = blocks
      ? { blocks: blocks.count, size: blocks.size, blockCounts: Object.fromEntries(blocks.counts) }
      : { ...meshCounts, animations };
    return printJson({ ...counts, bounds: bounds ?? null, warnings: data.warnings });
  }
  const rows: Row[] = [
    ...(blocks ? blockRows(blocks) : Object.entries(meshCounts).map(([name, count]): Row => [name, grouped(count)])),
    ...animationRows(animations),
    ['bounds', bounds ? describeBounds(bounds) : 'none'],
  ];
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  print(...rows.map(([label, value]) => label.padEnd(width) + value));
}

/** Names stand on the right, where a long one does not widen the table. */
function animationRows(clips: readonly Clip[]): Row[] {
  const rows = clips.map(
    ({ name, duration }, index): Row => [`  ${index}`, `${duration.toFixed(3)} s  ${name}`.trim()],
  );
  return rows.length > 0 ? [['animations', grouped(rows.length)], ...rows] : [];
}

function blockRows({ count, counts }: BlockSummary): Row[] {
  const kinds = [...counts];
  const rows = kinds.slice(0, LISTED_BLOCKS).map(([name, each]): Row => [`  ${name}`, grouped(each)]);
  const others = kinds.slice(LISTED_BLOCKS);
  if (others.length > 0)
    rows.push([`  ${others.length} more`, grouped(others.reduce((sum, [, each]) => sum + each, 0))]);
  return [['blocks', grouped(count)], ...rows];
}

/** The corners are written as `--eye` and `--target` take them, to a hundred-thousandth of the box or so. */
function describeBounds({ min, max }: Bounds): string {
  const size = max.map((high, axis) => high - min[axis]);
  const decimals = Math.min(Math.max(5 - Math.floor(Math.log10(Math.max(...size) || 1)), 0), 100);
  const rounded = (values: readonly number[]): number[] => values.map((value) => Number(value.toFixed(decimals)));
  return `${rounded(min)} to ${rounded(max)} (${rounded(size).join(' x ')})`;
}
