import { bytesOf } from '../../../support';
import { fail, shouldBe } from '../../run/faults';
import { failSize } from '../../run/limits';
import { type Failed, limitOf, type Run } from '../../run/run';
import { failSyntax } from './syntax';

const BYTE_ORDER_MARK = 0xfeff;

function utf8SizeOf(code: number): number {
  if (code <= 0x7f) {
    return 1;
  }
  // Each half of a surrogate pair stands for two of its four bytes.
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code <= 0x7ff || isSurrogate ? 2 : 3;
}

function isLargerInUtf8(text: string, maxBytes: number): boolean {
  if (text.length * 3 <= maxBytes) {
    return false;
  }
  let size = text.length;
  for (let at = 0; at < text.length && size <= maxBytes; at++) {
    size += utf8SizeOf(text.charCodeAt(at)) - 1;
  }
  return size > maxBytes;
}

// JSON begins with an ASCII character, so its zero bytes give the encoding away even without a byte-order mark.
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0 && second === 0) {
    return 'utf-32';
  }
  const isLittleEndian = second === 0 || (first === 0xff && second === 0xfe);
  if (isLittleEndian) {
    return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
  }
  const isBigEndian = first === 0 || (first === 0xfe && second === 0xff);
  return isBigEndian ? 'utf-16be' : 'utf-8';
}

function decodeBytes(bytes: Uint8Array, run: Run): string | Failed {
  const encoding = encodingOf(bytes.subarray(0, 4));
  if (encoding === 'utf-32') {
    return failSyntax(run, '', 0, 'the bytes look like UTF-32; save the text as UTF-8');
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const cause = 'the bytes are in another encoding or damaged; save the text as UTF-8';
    return failSyntax(run, text, text.indexOf('\ufffd'), cause);
  }
}

/** The text of a string or of bytes in UTF-8 or UTF-16, without a byte-order mark. */
export function decodeText(input: unknown, run: Run): string | Failed {
  const maxBytes = limitOf(run, 'maxBytes');
  if (typeof input === 'string') {
    if (isLargerInUtf8(input, maxBytes)) {
      return failSize(run);
    }
    return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
  }
  const bytes = bytesOf(input);
  if (!bytes) {
    return fail(run, 'type', shouldBe('JSON text, as a string or bytes', 'jsonText'), { expected: 'text' });
  }
  return bytes.length > maxBytes ? failSize(run) : decodeBytes(bytes, run);
}
