/** Words that are refilled in each frame, and keep their memory. */
export class WordList {
  words: Uint32Array<ArrayBuffer> = new Uint32Array(64);
  length = 0;

  /** Adds words of any value, and returns the index of the first. `words` may be another array afterwards. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.words.length) {
      const grown = new Uint32Array(Math.max(this.length, 2 * this.words.length));
      grown.set(this.words);
      this.words = grown;
    }
    return start;
  }
}
