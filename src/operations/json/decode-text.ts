import { fail, type Failed, limitOf, type Run } from '../../errors/run';
import { tagOf } from '../../support/values';
import { failSyntax } from './syntax';

/** An `ArrayBuffer` or any view of one, as bytes that share its memory. Undefined for anything else. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (input instanceof Uint8Array) {
    return input;
  }
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  return /ArrayBuffer\]$/.test(tagOf(input)) ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** Reports input past `maxBytes`. */
export function failSize(run: Run): Failed {
  const maxBytes = limitOf(run, 'maxBytes');
  return fail(run, 'limit', `is larger than ${maxBytes} bytes`, { maxBytes });
}

function isLargerInUtf8(text: string, maxBytes: number): boolean {
  if (text.length * 3 <= maxBytes) {
    return false;
  }
  let size = text.length;
  for (let at = 0; at < text.length && size <= maxBytes; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) {
      size += code > 0x7ff && code >> 11 !== 0x1b ? 2 : 1;
    }
  }
  return size > maxBytes;
}

// JSON begins with an ASCII character, so its zero bytes give the encoding away even without a byte-order mark.
function encodingOf([first, second, third, fourth]: Uint8Array): string | undefined {
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if ((first === 0 && second === 0) || (isLittle && third === 0 && fourth === 0)) {
    return undefined;
  }
  return isLittle ? 'utf-16le' : (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The text of a string or of bytes in UTF-8 or UTF-16, without a byte-order mark. */
export function decodeText(input: unknown, run: Run): string | Failed {
  const maxBytes = limitOf(run, 'maxBytes');
  if (typeof input === 'string') {
    return isLargerInUtf8(input, maxBytes) ? failSize(run) : input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  }
  const bytes = bytesOf(input);
  if (!bytes) {
    return fail(run, 'type', 'should be JSON text, as a string or bytes', { expected: 'text' });
  }
  if (bytes.length > maxBytes) {
    return failSize(run);
  }
  const encoding = encodingOf(bytes.subarray(0, 4));
  if (!encoding) {
    return failSyntax(run, '', 0, 'the bytes look like UTF-32; save the text as UTF-8');
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return failSyntax(
      run,
      text,
      text.indexOf('\ufffd'),
      'the bytes are in another encoding or damaged; save the text as UTF-8',
    );
  }
}
