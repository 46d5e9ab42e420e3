import type { Submission } from '../frame/frame.ts';

/** Each submission past this many replaces the last of them. */
const MAX_HELD = 32;

/** Submissions to draw later, less those of which nothing would be left to see. */
export class Backlog {
  submissions: readonly Submission[] = [];

  add(submission: Submission): void {
    const first = submission.commands.find(({ area }) => !area);
    const wipesScreen = first?.kind === 'clear' && first.color && first.depth;
    const lasts = (held: Submission): boolean => !wipesScreen || held.commands.some(({ area }) => area);
    const earlier = this.submissions.filter((held) => held !== submission && lasts(held));
    this.submissions = [...earlier.slice(0, MAX_HELD - 1), submission];
  }
}
