// Dispatches of any length. One dimension holds only 65,535 workgroups, so longer ones fold into rows.

const WORKGROUP_SIZE = 64u;
const MAX_WORKGROUPS = 65535u;

struct Thread {
  @builtin(global_invocation_id) id: vec3u,
  @builtin(num_workgroups) workgroups: vec3u,
}

fn threadIndex(thread: Thread) -> u32 {
  return thread.id.y * thread.workgroups.x * WORKGROUP_SIZE + thread.id.x;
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
