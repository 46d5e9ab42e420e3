import type { ContenderName } from '../contenders/contender.ts';
import type { Figures } from './figures.ts';

const SERIES: Record<ContenderName, { label: string; color: string }> = {
  'ashlar-compute': { label: 'Ashlar, compute', color: '#0072b2' },
  'ashlar-hardware': { label: 'Ashlar, hardware', color: '#9ccbe8' },
  'three-webgl': { label: 'three.js, WebGL', color: '#d55e00' },
  'three-webgpu': { label: 'three.js, WebGPU', color: '#f0b778' },
};
/** In pixels. */
const [WIDTH, MARGIN, BARS_LEFT, BARS_WIDTH, BARS_TOP, BAR, GAP] = [800, 16, 200, 520, 88, 13, 14];

interface Charted {
  readonly width: number;
  readonly height: number;
  readonly cpu: string;
  readonly scenes: Readonly<Record<string, readonly Figures[] | undefined>>;
}

/** An SVG with a bar for each contender's median frame in each scene, all on one scale from zero. */
export function chartOf({ width, height, cpu, scenes }: Charted): string {
  const drawn = Object.entries(scenes).flatMap(([name, all]) => (all ? [{ name, all }] : []));
  const everyone = drawn.flatMap(({ all }) => all);
  const scale = BARS_WIDTH / Math.max(...everyone.map(({ medianMs }) => medianMs));
  const shapes = [
    text(MARGIN, 24, `Median frame time at ${width}x${height}; shorter is better`, 'font-size="15" font-weight="bold"'),
    text(MARGIN, 43, `${everyone[0]?.adapter ?? ''} on ${cpu}`, 'fill="#555"'),
    ...Object.values(SERIES).flatMap(({ label, color }, at) => [
      bar(BARS_LEFT + 140 * at, 58, 12, color),
      text(BARS_LEFT + 140 * at + 17, 68, label),
    ]),
  ];
  let y = BARS_TOP;
  for (const { name, all } of drawn) {
    const speedUp = all.find(({ contender }) => contender === 'ashlar-compute')?.speedUp;
    shapes.push(text(MARGIN, y + 11, name, 'font-weight="bold"'));
    if (speedUp) shapes.push(text(MARGIN, y + 26, `${speedUp.toFixed(2)}x the faster three.js`, 'fill="#555"'));
    for (const { contender, medianMs } of all) {
      const length = medianMs * scale;
      shapes.push(bar(BARS_LEFT, y, length, SERIES[contender].color));
      shapes.push(text(BARS_LEFT + length + 5, y + 10, `${Math.round(medianMs)} ms`, 'font-size="11"'));
      y += BAR;
    }
    y += GAP;
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" font-family="sans-serif" font-size="12">`;
  return [
    svg,
    '<title>Median frame times</title>',
    `<rect width="${WIDTH}" height="${y}" fill="#fff"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}

function bar(x: number, y: number, length: number, color: string): string {
  return `<rect x="${x}" y="${y}" width="${length.toFixed(1)}" height="${BAR - 1}" fill="${color}"/>`;
}

function text(x: number, y: number, words: string, style = ''): string {
  const escaped = words.replace(/[<&>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${Math.round(x)}" y="${y}" ${style}>${escaped}</text>`;
}
