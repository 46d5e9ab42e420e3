import { EFFECTS } from '@ashlar/post';
import type { FrameBuffer } from '@ashlar/renderer';

/** Fills `panel` with a checkbox for each built-in effect. They run in that order, with one tone mapping at most. */
export function offerEffects(panel: HTMLElement, frameBuffer: FrameBuffer): void {
  const switches = Object.entries(EFFECTS).map(([name, create]) => {
    const box = Object.assign(document.createElement('input'), { type: 'checkbox', name });
    panel.appendChild(document.createElement('label')).append(box, name);
    return { box, effect: create() };
  });
  const toneMappings = switches.filter(({ effect }) => effect.stage === 'tone-mapping').map(({ box }) => box);

  panel.addEventListener('change', ({ target }) => {
    if (toneMappings.some((box) => box === target)) for (const box of toneMappings) box.checked &&= box === target;
    frameBuffer.removeAllPostProcessors();
    for (const { box, effect } of switches) if (box.checked) frameBuffer.addPostProcessor(effect);
  });
}
