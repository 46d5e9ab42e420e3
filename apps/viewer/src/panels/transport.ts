import type { Playback } from '@ashlar/stage';
import { page } from '../page.ts';
import type { Viewport } from '../viewport/viewport.ts';

/** Connects the clip chooser, the play button and the seek bar to whichever animated model is shown. */
export function connectTransport(viewport: Viewport): void {
  let playback: Playback | undefined;
  const act = (change: (playback: Playback) => void) => (): void => {
    if (!playback) return;
    change(playback);
    showState(playback);
    viewport.redrawMoving();
  };
  page.clip.addEventListener('change', act(chooseClip));
  page.play.addEventListener('click', act(playOrPause));
  page.seek.addEventListener('input', act(seek));

  viewport.shown.on((exhibit) => {
    playback = exhibit.playback;
    const clips = playback?.clips ?? [];
    page.clip.replaceChildren(new Option('At rest'));
    for (const [index, { name }] of clips.entries()) page.clip.add(new Option(name || `Animation ${index}`));
    page.transport.hidden = clips.length === 0;
    if (playback) showState(playback);
  });
  viewport.drawn.on(() => playback && showState(playback));
}

/** The first option is no clip. */
function chooseClip(playback: Playback): void {
  if (page.clip.selectedIndex === 0) playback.stop();
  else playback.select(page.clip.selectedIndex - 1);
}

function playOrPause(playback: Playback): void {
  playback.loop = true;
  if (playback.isPlaying) playback.pause();
  else playback.play();
}

/** It pauses, or the thumb would slide from under the pointer. */
function seek(playback: Playback): void {
  playback.pause();
  // The bar's end is the last pose, not the first again.
  playback.loop = false;
  const { duration } = playback.clip ?? playback.clips[0];
  playback.seek((duration * page.seek.valueAsNumber) / Number(page.seek.max));
}

function showState({ clips, clip, time, isPlaying }: Playback): void {
  const duration = (clip ?? clips[0])?.duration ?? 0;
  const text = `${time.toFixed(2)} / ${duration.toFixed(2)} s`;
  // Setting either anew in every frame would disturb an open list or a screen reader.
  const [index, label] = [clip ? clips.indexOf(clip) + 1 : 0, isPlaying ? 'Pause' : 'Play'];
  if (page.clip.selectedIndex !== index) page.clip.selectedIndex = index;
  if (page.play.textContent !== label) page.play.textContent = label;
  if (duration > 0) page.seek.valueAsNumber = (Number(page.seek.max) * time) / duration;
  page.seek.ariaValueText = text;
  page.time.textContent = text;
}
