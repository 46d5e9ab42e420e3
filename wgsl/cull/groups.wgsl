// An instance's clusters are culled in groups: a thread and a word of results for each.

const GROUP_CLUSTERS = 32u;

struct ClusterGroup {
  instance: u32,
  // The number of its first cluster within the instance.
  first: u32,
  // A bit for each cluster that passed.
  survivors: u32,
}
