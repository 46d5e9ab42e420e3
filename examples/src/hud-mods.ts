// Mods attach to the HUD's elements by name, so they need know nothing of each other.
import { Hud, VanillaHudElements } from '@ashlar/hud';
import { createRenderer, PerspectiveCamera, Scene } from '@ashlar/renderer';

const hud = new Hud();
hud.state = {
  health: { value: 13 },
  food: { value: 16 },
  air: { value: 12 },
  hotbar: {
    slots: [
      { id: 'stone', count: 48, color: '#8d8d94' },
      { id: 'clay', count: 7, color: '#b5654a' },
    ],
  },
};

// One adds a status bar. The bar of air above it makes room.
hud.elements.attachElementAfter(VanillaHudElements.FOOD_BAR, 'thirst:bar', (context) => {
  const [x, y] = [Math.floor(context.width / 2) + 10, context.height - hud.statusBars.getHeight('thirst:bar')];
  context.fill(x, y + 1, x + 81, y + 8, '#00000080');
  context.fill(x + 1, y + 2, x + 56, y + 7, '#20e0e0');
});
hud.statusBars.addRight('thirst:bar', () => 10);

// One adds a panel of its own, in the layer under the chat.
hud.elements.attachElementBefore(VanillaHudElements.CHAT, 'quests:panel', (context) => {
  context.fill(6, 6, 126, 34, '#5b2a86');
  context.drawText('Quest\nBuild a stone tower', 10, 10, { shadow: true });
});

// One takes over a built-in element.
hud.elements.replaceElement(VanillaHudElements.CROSSHAIR, () => (context) => {
  context.drawBorder(Math.floor(context.width / 2) - 5, Math.floor(context.height / 2) - 5, 11, 11, '#ffe000');
});

const renderer = await createRenderer({ canvas: document.querySelector('canvas') as HTMLCanvasElement });
renderer.frameBuffer.addOverlay(hud);
const [scene, camera] = [new Scene(), new PerspectiveCamera()];
scene.background = '#46607e';
renderer.redrawNeeded.on(() => renderer.render(scene, camera));
renderer.render(scene, camera);
