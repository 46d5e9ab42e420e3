import type { LiveClient } from '@ashlar/stage/live';
import { element } from '../elements.ts';
import { showError } from '../notices.ts';
import { page } from '../page.ts';
import { onShortcut } from '../shortcuts.ts';

const LOGGED_LINES = 20;
const CHAT_LINE = {
  id: 'chat',
  className: 'card',
  ariaLabel: 'Chat',
  placeholder: 'Enter sends, Escape cancels',
  maxLength: 256,
  autocomplete: 'off',
  hidden: true,
} as const;

/** T or Enter opens a line to type in. The HUD shows the chat; a hidden log reads it to those who cannot see that. */
export function connectChat(client: LiveClient, toggled: (open: boolean) => void): void {
  const { canvas, overlay } = page;
  const chat = element('input', CHAT_LINE);
  const chatLog = element('div', { id: 'chat-log', role: 'log' });
  overlay.append(chat, chatLog);
  const show = (open: boolean): void => {
    chat.hidden = !open;
    toggled(open);
  };

  for (const key of ['t', 'enter']) {
    onShortcut(key, () => {
      show(true);
      chat.focus();
    });
  }
  chat.addEventListener('blur', () => show(false));
  chat.addEventListener('keydown', ({ key, isComposing }) => {
    if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
    const text = chat.value;
    chat.value = '';
    canvas.focus();
    if (key === 'Escape' || !text.trim()) return;
    client.say(text).catch((error) => {
      // It is there again when the line is next opened.
      chat.value ||= text;
      showError(error);
    });
  });

  client.chatted.on(({ sender, text }) => {
    chatLog.append(element('p', {}, sender ? `${sender}: ${text}` : text));
    if (chatLog.childElementCount > LOGGED_LINES) chatLog.firstElementChild?.remove();
  });
}
