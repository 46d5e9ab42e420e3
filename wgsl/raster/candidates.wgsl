// Pixels at which a small triangle was the nearest so far, or tied with it. A thread takes room for them a chunk at a
// time, so that threads seldom meet at the counter. A chunk that is not full ends at the id NO_TRIANGLE.

import package::queue::queues::{QUEUE_CANDIDATES, reserve};
import package::shared::visible::NO_TRIANGLE;

const CANDIDATE_CHUNK = 8u;
const CLEAR_WIN = 0x80000000u;

struct Candidate {
  // Its index in the depth buffer, plus CLEAR_WIN unless it was a tie.
  at: u32,
  depth: i32,
  id: u32,
}

// A write past the end lands on some other place or none, in a frame that is drawn again anyway.
var<storage, read_write> candidates: array<Candidate>;

var<private> nextCandidate: u32;

fn chunkIsFull() -> bool {
  return (nextCandidate & (CANDIDATE_CHUNK - 1u)) == 0u;
}

fn addCandidate(candidate: Candidate) {
  if chunkIsFull() {
    nextCandidate = reserve(QUEUE_CANDIDATES, CANDIDATE_CHUNK);
  }
  candidates[nextCandidate] = candidate;
  nextCandidate++;
}

// After a thread's last.
fn endCandidates() {
  if !chunkIsFull() {
    candidates[nextCandidate].id = NO_TRIANGLE;
  }
}
