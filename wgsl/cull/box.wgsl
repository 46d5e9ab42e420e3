import package::records::cluster::Cluster;

// Half the size of a cluster's box.
fn boxExtent(cluster: Cluster) -> vec3f {
  let insets = vec3i(vec3(cluster.insets, cluster.insets >> 8u, cluster.insets >> 16u) & vec3(0xffu));
  return cluster.sphere.w * (1.0 - vec3f(insets) / 256.0);
}
