/** By the byte-order mark or, lacking one, by the zeros that UTF-16 puts beside the ASCII that text starts with. */
export function encodingOf([first, second, third, fourth]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && !second && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (!first && second && !third && fourth)) return 'utf-16be';
  return 'utf-8';
}

/** Text as any editor saves it, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, warnings: Set<string>): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    warnings.add('The text is not UTF-8 and was read as Windows-1252, so names may be misspelled. Save it as UTF-8.');
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Takes the URL-safe alphabet, white space and missing padding too. Throws on anything else. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}
