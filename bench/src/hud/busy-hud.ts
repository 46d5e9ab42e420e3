import { Hud, type PlayerState } from '@ashlar/hud';

const PLAYERS = ['Quarry', 'Mortar', 'Кирпич', 'Voussoir', 'Gável', 'Corbel', 'Plinth', 'Lintel'];
const ITEMS = ['Stone', 'Turf', 'Oak planks', 'Brick', 'Sand', 'Glass', 'Amethyst', 'Copper'];
const ITEM_COLORS = ['#aab2c0', '#7cc45a', '#d9a566', '#e0705a', '#eedc9a', '#9fdcff', '#b48be0', '#5fcdb4'];
const PASSES = { shade: 6.1, visibility: 3.2, shadows: 2.4, transparency: 1.3, cull: 0.62, post: 0.48, overlays: 0.11 };

const STATE: PlayerState = {
  hotbar: {
    selected: 2,
    slots: ITEMS.map((name, slot) => ({
      id: name,
      name,
      color: ITEM_COLORS[slot],
      ...(slot < 6 ? { count: 64 - 11 * slot } : { durability: 0.5 * slot - 2.7 }),
    })),
  },
  health: { value: 15, absorption: 4 },
  armor: { value: 13 },
  food: { value: 17 },
  air: { value: 12 },
  experience: { level: 27, progress: 0.62 },
  bossBars: [{ name: 'Keeper of the Tower', progress: 0.7 }],
  effects: [
    { name: 'Haste', seconds: 95, color: '#ffd166' },
    { name: 'Night sight', seconds: 412, color: '#6fb7e8' },
  ],
  chat: [
    { text: 'Corbel joined the world', color: '#8fe06a' },
    { sender: 'Quarry', text: 'The north wall needs another course of stone before we can start on the roof.' },
    { sender: 'Кирпич', text: 'Уже несу, подождите минуту!' },
    { sender: 'Gável', text: 'Ça marche. À bientôt, señor Müller.' },
    { sender: 'Mortar', text: 'Mind the gap by the stairs.' },
  ],
  title: { text: 'The Old Tower', subtitle: 'Reach the top before nightfall', color: '#ffd166' },
  overlayMessage: { text: 'Checkpoint reached' },
  scoreboard: { title: 'Blocks laid', scores: PLAYERS.map((name, rank) => ({ name, score: 1480 - 173 * rank })) },
  players: PLAYERS.map((name, index) => ({ name, ping: 20 + 14 * index ** 2 })),
  subtitles: ['Water flows', 'Footsteps'],
};

/** A HUD that shows all that a player on foot can have at once, the player list and the debug overlay too. */
export function busyHud(): Hud {
  const hud = new Hud();
  hud.state = { ...STATE };
  hud.screen = 'scores';
  hud.debug.visible = true;
  const triangles = { source: 1_204_518, rasterized: 388_112 };
  hud.debug.stats = { triangles, gpuBytes: 182e6, passes: PASSES, adapter: 'Sample figures' };
  for (let frame = 0; frame < 120; frame++)
    hud.debug.addFrameTime(frame % 47 === 30 ? 29 : 14 + 2 * Math.sin(frame / 5));
  return hud;
}
