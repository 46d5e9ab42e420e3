const CANDIDATES_PER_THREAD = 8u;
const CLEAR_WIN = 0x80000000u;

// A pixel at which a small triangle was the nearest so far, or tied with it.
struct Candidate {
  // Its index in the depth buffer, plus CLEAR_WIN unless it was a tie.
  at: u32,
  depth: i32,
  id: u32,
}

// A write past the end lands on some other place or none, in a frame that is drawn again anyway.
var<storage, read_write> candidates: array<Candidate>;
