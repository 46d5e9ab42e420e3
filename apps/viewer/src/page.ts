function find<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** The elements of index.html. Whatever comes from a file goes into them as text, never as markup. */
export const page = {
  canvas: find<HTMLCanvasElement>('canvas'),
  overlay: find('overlay'),
  modelName: find('model-name'),
  toolbar: find<HTMLFieldSetElement>('toolbar'),
  openFiles: find('open-files'),
  openFolder: find('open-folder'),
  files: find<HTMLInputElement>('files'),
  folder: find<HTMLInputElement>('folder'),
  view: find<HTMLSelectElement>('view'),
  rasterizer: find<HTMLSelectElement>('rasterizer'),
  sampling: find<HTMLSelectElement>('sampling'),
  effects: find('effects'),
  resetCamera: find('reset-camera'),
  transport: find('transport'),
  clip: find<HTMLSelectElement>('clip'),
  play: find('play'),
  seek: find<HTMLInputElement>('seek'),
  time: find('time'),
  status: find('status'),
  error: find('error'),
  warnings: find('warnings'),
  picked: find('picked'),
  stats: find('stats'),
  dropZone: find('drop-zone'),
  fatal: find('fatal'),
  fatalReason: find('fatal-reason'),
};
