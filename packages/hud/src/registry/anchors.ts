/**
 * The identifiers of the built-in elements, bottom layer first.
 *
 * @example
 * hud.elements.attachElementBefore(VanillaHudElements.CHAT, 'my_mod:clock', drawClock);
 */
export const VanillaHudElements = {
  MISC_OVERLAYS: 'ashlar:misc_overlays',
  CROSSHAIR: 'ashlar:crosshair',
  SPECTATOR_MENU: 'ashlar:spectator_menu',
  HOTBAR: 'ashlar:hotbar',
  ARMOR_BAR: 'ashlar:armor_bar',
  HEALTH_BAR: 'ashlar:health_bar',
  FOOD_BAR: 'ashlar:food_bar',
  AIR_BAR: 'ashlar:air_bar',
  MOUNT_HEALTH: 'ashlar:mount_health',
  INFO_BAR: 'ashlar:info_bar',
  EXPERIENCE_LEVEL: 'ashlar:experience_level',
  HELD_ITEM_TOOLTIP: 'ashlar:held_item_tooltip',
  SPECTATOR_TOOLTIP: 'ashlar:spectator_tooltip',
  STATUS_EFFECTS: 'ashlar:status_effects',
  BOSS_BAR: 'ashlar:boss_bar',
  SLEEP: 'ashlar:sleep',
  DEMO_TIMER: 'ashlar:demo_timer',
  DEBUG: 'ashlar:debug',
  SCOREBOARD: 'ashlar:scoreboard',
  OVERLAY_MESSAGE: 'ashlar:overlay_message',
  TITLE_AND_SUBTITLE: 'ashlar:title_and_subtitle',
  CHAT: 'ashlar:chat',
  PLAYER_LIST: 'ashlar:player_list',
  SUBTITLES: 'ashlar:subtitles',
} as const;

export type Anchor = (typeof VanillaHudElements)[keyof typeof VanillaHudElements];
