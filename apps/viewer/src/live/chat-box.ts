import type { LiveClient } from '@ashlar/stage/live';
import { showError } from '../notices.ts';
import { page } from '../page.ts';

const LOGGED_LINES = 20;
const CHAT_LINE = {
  id: 'chat',
  className: 'card',
  ariaLabel: 'Chat',
  placeholder: 'Enter sends, Escape cancels',
  maxLength: 256,
  autocomplete: 'off',
  hidden: true,
};

/** T or Enter opens a line to type in. The HUD shows the chat; a hidden log reads it to those who cannot see that. */
export function connectChat(client: LiveClient, toggled: (open: boolean) => void): void {
  const { canvas, overlay } = page;
  const chat = Object.assign(document.createElement('input'), CHAT_LINE);
  const chatLog = Object.assign(document.createElement('div'), { id: 'chat-log', role: 'log' });
  overlay.append(chat, chatLog);
  const show = (open: boolean): void => {
    chat.hidden = !open;
    toggled(open);
  };

  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !['t', 'T', 'Enter'].includes(event.key)) return;
    event.preventDefault();
    show(true);
    chat.focus();
  });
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
    chatLog.append(Object.assign(document.createElement('p'), { textContent: sender ? `${sender}: ${text}` : text }));
    if (chatLog.childElementCount > LOGGED_LINES) chatLog.firstElementChild?.remove();
  });
}
