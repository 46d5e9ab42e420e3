import { showToast } from '../notices.ts';

/** Copies text and tells the user. A browser may refuse, as in another site's frame. */
export async function copyText(text: string, copied: string, refused = 'The browser refused to copy.'): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showToast(copied);
  } catch {
    showToast(refused);
  }
}
