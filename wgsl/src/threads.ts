import { MAX_WORKGROUPS, WORKGROUP_SIZE } from './generated/constants.ts';

/** The columns and rows of a dispatch, as shared/threads.wgsl folds them. */
export function workgroupsFor(threads: number): [columns: number, rows: number] {
  const count = Math.max(1, Math.ceil(threads / WORKGROUP_SIZE));
  const rows = Math.ceil(count / MAX_WORKGROUPS);
  return [Math.ceil(count / rows), rows];
}
