import type { DrawContext } from '../draw/draw-context.ts';
import { FlatLayer } from '../draw/flat-layer.ts';
import type { Anchor } from '../registry/anchors.ts';
import { type HudHook, type LayerStack, VANILLA, VANILLA_LAYER } from '../registry/layer-stack.ts';
import type { CheckedPlayerState } from '../state/read-state.ts';
import { drawDebug } from './debug.ts';
import type { BuiltInElement, Feeds } from './feeds.ts';
import { drawHeldItemName, drawHotbar, drawSpectatorMenu, drawSpectatorTarget } from './hotbar.ts';
import { drawBossBars, drawDemoTimer, drawPlayerList, drawScoreboard, drawStatusEffects } from './lists.ts';
import { drawChat, drawOverlayMessage, drawSubtitles, drawTitle } from './messages.ts';
import { drawCrosshair, drawSleep, drawVignette } from './screen.ts';
import {
  AIR,
  ARMOR,
  drawExperienceBar,
  drawExperienceLevel,
  FOOD,
  HEALTH,
  MOUNT,
  type StatusBar,
} from './status-bars.ts';

interface BuiltIn {
  readonly draw: BuiltInElement;
  readonly bar?: StatusBar;
  /** It governs what is attached, too. So it asks what kind of game this is, not whether there is data to show. */
  readonly when?: (state: CheckedPlayerState, feeds: Feeds) => boolean;
  readonly hook?: HudHook;
}

const surviving = ({ gameMode }: CheckedPlayerState): boolean => gameMode === 'survival';
const spectating = ({ gameMode }: CheckedPlayerState): boolean => gameMode === 'spectator';
const playing = ({ gameMode }: CheckedPlayerState): boolean => gameMode !== 'spectator';

/** Bottom layer first. */
const BUILT_INS: Readonly<Record<Anchor, BuiltIn>> = {
  'ashlar:misc_overlays': { draw: drawVignette },
  'ashlar:crosshair': { draw: drawCrosshair, when: ({ crosshair }) => crosshair },
  'ashlar:spectator_menu': { draw: drawSpectatorMenu, when: spectating },
  'ashlar:hotbar': { draw: drawHotbar, when: playing },
  'ashlar:armor_bar': { draw: ARMOR.draw, bar: ARMOR, when: surviving },
  'ashlar:health_bar': { draw: HEALTH.draw, bar: HEALTH, when: surviving },
  'ashlar:food_bar': { draw: FOOD.draw, bar: FOOD, when: surviving },
  'ashlar:air_bar': { draw: AIR.draw, bar: AIR, when: surviving },
  'ashlar:mount_health': { draw: MOUNT.draw, bar: MOUNT },
  'ashlar:info_bar': { draw: drawExperienceBar, when: surviving },
  'ashlar:experience_level': { draw: drawExperienceLevel, when: surviving },
  'ashlar:held_item_tooltip': { draw: drawHeldItemName, when: playing },
  'ashlar:spectator_tooltip': { draw: drawSpectatorTarget, when: spectating },
  'ashlar:status_effects': { draw: drawStatusEffects },
  'ashlar:boss_bar': { draw: drawBossBars },
  'ashlar:sleep': { draw: drawSleep },
  'ashlar:demo_timer': { draw: drawDemoTimer },
  'ashlar:debug': { draw: drawDebug, when: (_, { debug }) => debug.visible },
  'ashlar:scoreboard': { draw: drawScoreboard },
  'ashlar:overlay_message': { draw: drawOverlayMessage },
  'ashlar:title_and_subtitle': { draw: drawTitle },
  'ashlar:chat': { draw: drawChat },
  'ashlar:player_list': { draw: drawPlayerList, hook: 'scores' },
  'ashlar:subtitles': { draw: drawSubtitles },
};

export function installDefaults(stack: LayerStack, feeds: Feeds): void {
  for (const id of Object.keys(BUILT_INS) as Anchor[]) {
    const { draw, bar, when, hook = 'gameandscores' } = BUILT_INS[id];
    const condition = when && ((state: CheckedPlayerState): boolean => when(state, feeds));
    const flat = new FlatLayer();
    const element = (context: DrawContext): void => flat.draw(context, (inner) => draw(inner, feeds));
    stack.insert(id, VANILLA, element, { layer: VANILLA_LAYER, hook, root: id, condition });
    if (bar) feeds.statusBars[bar.side === 'left' ? 'addLeft' : 'addRight'](id, bar.height);
  }
}
