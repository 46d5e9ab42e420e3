// Sorts one pixel's linked list, nearest first. It merges runs of doubling length in place, so a list of any length
// needs no array and takes n log n steps.

import package::shared::fragment::{Fragment, NO_FRAGMENT};

var<storage, read_write> fragments: array<Fragment>;

// Of equal depths, the later triangle counts as nearer.
fn isNearer(link: u32, depth: i32, id: u32) -> bool {
  let own = fragments[link - 1u].depth;
  return (own > depth) | ((own == depth) & (fragments[link - 1u].id > id));
}

fn sortList(first: u32) -> u32 {
  var head = first;
  var merges = select(2u, 1u, fragments[first - 1u].next == NO_FRAGMENT);
  for (var run = 1u; merges > 1u; run *= 2u) {
    var left = head;
    var tail = NO_FRAGMENT;
    for (merges = 0u; left != NO_FRAGMENT; merges++) {
      var right = left;
      var counts = vec2(0u, run);
      for (; (counts.x < run) & (right != NO_FRAGMENT); counts.x++) {
        right = fragments[right - 1u].next;
      }
      while (counts.x > 0u) | ((counts.y > 0u) & (right != NO_FRAGMENT)) {
        let rightIsSpent = (counts.y == 0u) | (right == NO_FRAGMENT);
        let fromLeft = rightIsSpent
          | ((counts.x > 0u) & isNearer(left, fragments[right - 1u].depth, fragments[right - 1u].id));
        let taken = select(right, left, fromLeft);
        let after = fragments[taken - 1u].next;
        left = select(left, after, fromLeft);
        right = select(after, right, fromLeft);
        counts -= select(vec2(0u, 1u), vec2(1u, 0u), fromLeft);
        if tail == NO_FRAGMENT {
          head = taken;
        } else {
          fragments[tail - 1u].next = taken;
        }
        tail = taken;
      }
      left = right;
    }
    fragments[tail - 1u].next = NO_FRAGMENT;
  }
  return head;
}
