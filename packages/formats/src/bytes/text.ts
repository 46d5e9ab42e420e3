/** By the byte-order mark or, lacking one, by the zeros that UTF-16 puts beside the ASCII that text starts with. */
export function encodingOf([first, second, third, fourth]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && !second && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (!first && second && !third && fourth)) return 'utf-16be';
  return 'utf-8';
}

/** Text as any editor saves it, without its byte-order mark. `guessed` if it is not valid Unicode. */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes), guessed: false };
  } catch {
    // A stray byte in UTF-8 should spoil one name, not all of them. A code page gives hardly any valid sequences.
    const lossy = new TextDecoder().decode(bytes);
    let validOverInvalid = 0;
    for (const [character] of lossy.matchAll(/\P{ASCII}/gu)) validOverInvalid += character === '\ufffd' ? -1 : 1;
    return { text: validOverInvalid > 0 ? lossy : new TextDecoder('windows-1252').decode(bytes), guessed: true };
  }
}

/** The same without what follows JSON's end: exporters pad it with zeros, and DOS ends a file with Ctrl-Z. */
export function decodeJsonText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const { text, guessed } = decodeText(bytes);
  let end = text.length;
  while (end > 0 && text[end - 1] <= ' ') end--;
  return { text: text.slice(0, end), guessed };
}

/** Takes the URL-safe alphabet, white space and missing padding too. Throws on anything else. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}
