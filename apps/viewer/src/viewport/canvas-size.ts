/** The largest texture side that every WebGPU device has. */
const MAX_SIDE = 8192;

/** The size in device pixels at which a canvas is sharp, or the largest of its shape that can be drawn. */
export function deviceSize(canvas: HTMLCanvasElement): [width: number, height: number] {
  const { width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(devicePixelRatio, MAX_SIDE / Math.max(width, height));
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}

/** Calls back when the canvas's layout changes, or its window moves to a screen of another density. */
export function watchDeviceSize(canvas: HTMLCanvasElement, changed: () => void): void {
  new ResizeObserver(changed).observe(canvas);
  const watchDensity = (): void => {
    const leftDensity = (): void => {
      watchDensity();
      changed();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', leftDensity, { once: true });
  };
  watchDensity();
}
