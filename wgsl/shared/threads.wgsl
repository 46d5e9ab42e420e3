// Dispatches of any length. One dimension holds only 65,535 workgroups, so longer ones fold into rows.

const WORKGROUP_SIZE = 64u;
const MAX_WORKGROUPS = 65535u;

struct Thread {
  @builtin(global_invocation_id) id: vec3u,
  @builtin(num_workgroups) workgroups: vec3u,
}

// A software adapter deals workgroups in turn to this many jobs, and its cores take one job after another.
const JOBS = 16u;

// Each thread's own number, from 0. A job gets one unbroken run of them, and so stays within its part of a buffer.
fn threadIndex(thread: Thread) -> u32 {
  let count = thread.workgroups.x * thread.workgroups.y;
  let group = thread.id.y * thread.workgroups.x + (thread.id.x >> countTrailingZeros(WORKGROUP_SIZE));
  let job = group & (JOBS - 1u);
  let start = job * (count >> countTrailingZeros(JOBS)) + min(job, count & (JOBS - 1u));
  return (start + (group >> countTrailingZeros(JOBS))) * WORKGROUP_SIZE + (thread.id.x & (WORKGROUP_SIZE - 1u));
}

// The arguments of an indirect dispatch.
struct Workgroups {
  x: u32,
  y: u32,
  z: u32,
}

fn workgroupsFor(threads: u32) -> Workgroups {
  let count = (threads + WORKGROUP_SIZE - 1u) / WORKGROUP_SIZE;
  let rows = max((count + MAX_WORKGROUPS - 1u) / MAX_WORKGROUPS, 1u);
  return Workgroups((count + rows - 1u) / rows, rows, 1u);
}
