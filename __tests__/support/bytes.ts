/** Bytes from pairs of hex digits. */
export const bytes = (text: string) => Uint8Array.from(text.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));

/** Bytes as pairs of hex digits with spaces between them. */
export const hex = (data: Uint8Array) => Array.from(data, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
