/** Just under the largest block that glibc adapts to. It is never touched, and so takes no memory. */
const BLOCK_BYTES = 31 * 2 ** 20;

/**
 * SwiftShader takes and frees memory thousands of times for each shader, and glibc hands it back to the system each
 * time: a quarter of a first picture's wait. Once glibc has seen a large block freed, it keeps up to twice that size at
 * hand (mallopt(3), on the dynamic mmap threshold). A buffer that is sent through a closed port is freed at once.
 */
export function keepFreedMemory(): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [new ArrayBuffer(BLOCK_BYTES)]);
}
