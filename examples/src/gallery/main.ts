import { EXAMPLES, type Example } from './catalog.ts';

const MODULES = import.meta.glob(['../*.ts', '!../*.worker.ts']);
const SOURCES = import.meta.glob<string>('../*.ts', { query: '?raw', import: 'default' });
const ASPECT = 1.6;

function find<Found extends HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector(selector) as Found;
}

function showIndex(): void {
  for (const { name, title, about } of EXAMPLES) {
    const card = document.importNode(find<HTMLTemplateElement>('#card').content, true);
    find<HTMLAnchorElement>('a', card).search = `example=${name}`;
    find<HTMLImageElement>('img', card).src = `thumbnails/${name}.webp`;
    find('strong', card).textContent = title;
    find('span', card).textContent = about;
    find('#index').append(card);
  }
  find('#index').hidden = false;
}

/** An example finds the canvas sized, and starts by itself when it is imported. */
async function showExample({ name, title, about, manual }: Example): Promise<void> {
  document.title = `${title} · Ashlar examples`;
  find('h1').textContent = title;
  find('#about').textContent = `${about} The manual has more in docs/${manual}.`;
  find('main').hidden = false;
  const canvas = find<HTMLCanvasElement>('canvas');
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.width / ASPECT);

  for (const path of Object.keys(SOURCES).filter((path) => path.startsWith(`../${name}.`))) {
    const heading = Object.assign(document.createElement('h2'), { textContent: path.replace('..', 'examples/src') });
    const code = Object.assign(document.createElement('pre'), { textContent: await SOURCES[path](), tabIndex: 0 });
    find('#sources').append(heading, code);
  }
  await MODULES[`../${name}.ts`]();
}

function showError(error: unknown): void {
  find('#error').textContent = error instanceof Error ? error.message : String(error);
}

addEventListener('error', ({ message }) => showError(message));
addEventListener('unhandledrejection', ({ reason }) => showError(reason));
const chosen = EXAMPLES.find(({ name }) => name === new URLSearchParams(location.search).get('example'));
if (chosen) void showExample(chosen);
else showIndex();
