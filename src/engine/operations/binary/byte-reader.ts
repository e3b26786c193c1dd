import { fail, halt } from '../../run/faults';
import { failDigits, hasTooManyDigits } from '../../run/limits';
import { type Failed, FAILED, limitOf, type Run } from '../../run/run';
import { worded } from '../../run/wording';

const SHORT_TEXT = 48;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const { fromCharCode } = String;
let decoder: TextDecoder | undefined;

function asciiOf(bytes: Uint8Array, start: number, end: number): string | undefined {
  let all = 0;
  for (let at = start; at < end; at++) {
    all |= bytes[at];
  }
  if (all > 127) {
    return undefined;
  }
  let text = '';
  let at = start;
  for (; at + 8 <= end; at += 8) {
    text += fromCharCode(
      bytes[at],
      bytes[at + 1],
      bytes[at + 2],
      bytes[at + 3],
      bytes[at + 4],
      bytes[at + 5],
      bytes[at + 6],
      bytes[at + 7],
    );
  }
  if (at + 4 <= end) {
    text += fromCharCode(bytes[at++], bytes[at++], bytes[at++], bytes[at++]);
  }
  if (at + 2 <= end) {
    text += fromCharCode(bytes[at++], bytes[at++]);
  }
  return at < end ? text + fromCharCode(bytes[at]) : text;
}

/** Reads the primitives of format version 1. Each method gives the value, or reports the damage and gives `FAILED`. */
export class ByteReader {
  position = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly run: Run,
  ) {}

  /** Reports damage in the value that begins at `position`. It ends the read: nothing says where the next one begins. */
  damaged(what: string, position: number, code = 'syntax'): Failed {
    fail(this.run, code, worded('syntax.bytes', `${what} at byte ${position}`), { position });
    return halt(this.run);
  }

  private cutShort(): Failed {
    return this.damaged('is cut short', this.bytes.length);
  }

  private tooManyDigits(): Failed {
    failDigits(this.run);
    return halt(this.run);
  }

  /** A boolean, or the marker of an optional or nullable value. */
  flag(): boolean | Failed {
    if (this.position >= this.bytes.length) {
      return this.cutShort();
    }
    const byte = this.bytes[this.position++];
    return byte < 2 ? byte === 1 : this.damaged('should be 00 or 01', this.position - 1);
  }

  integer(size: number, signed: boolean): number | Failed {
    const { bytes, position } = this;
    if ((this.position += size) > bytes.length) {
      return this.cutShort();
    }
    let value = 0;
    for (let index = 0; index < size; index++) {
      value |= bytes[position + index] << (8 * index);
    }
    const unused = 32 - 8 * size;
    return signed ? (value << unused) >> unused : value >>> 0;
  }

  float64(): number | Failed {
    const { bytes, position: at } = this;
    if ((this.position += 8) > bytes.length) {
      return this.cutShort();
    }
    // A DataView of the input would cost more to make than these copies do.
    scratch.setInt32(0, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24), true);
    scratch.setInt32(4, bytes[at + 4] | (bytes[at + 5] << 8) | (bytes[at + 6] << 16) | (bytes[at + 7] << 24), true);
    return scratch.getFloat64(0, true);
  }

  count(): number | Failed {
    const { bytes, position: start } = this;
    if (start < bytes.length && bytes[start] < 128) {
      return bytes[this.position++];
    }
    for (let value = -1, worth = 1; worth <= 2 ** 42; worth *= 128) {
      if (this.position >= bytes.length) {
        return this.cutShort();
      }
      const byte = bytes[this.position++];
      value += ((byte & 127) + 1) * worth;
      if (byte < 128) {
        return value;
      }
    }
    return this.damaged('has a count that is too large', start, 'limit');
  }

  /** A count of things that each take at least a byte, and so cannot outnumber the bytes that remain. */
  size(): number | Failed {
    const start = this.position;
    const count = this.count();
    if (typeof count !== 'number' || count <= this.bytes.length - this.position) {
      return count;
    }
    return this.damaged('is cut short, or has a count larger than the bytes that remain,', start, 'limit');
  }

  raw(size: number): Uint8Array | Failed {
    const start = this.position;
    return (this.position += size) > this.bytes.length ? this.cutShort() : this.bytes.subarray(start, this.position);
  }

  string(): string | Failed {
    const size = this.size();
    if (typeof size !== 'number') {
      return FAILED;
    }
    const { bytes, position: start } = this;
    const end = (this.position += size);
    const text = size <= SHORT_TEXT ? asciiOf(bytes, start, end) : undefined;
    if (text !== undefined) {
      return text;
    }
    try {
      return (decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })).decode(
        bytes.subarray(start, end),
      );
    } catch {
      return this.damaged('is not valid UTF-8', start);
    }
  }

  /** Signed LEB128, in its shortest form. */
  bigint(): bigint | Failed {
    const { bytes, position: start, run } = this;
    const maxDigits = limitOf(run, 'maxDigits');
    const groups: string[] = [];
    let byte;
    do {
      if (this.position >= bytes.length) {
        return this.cutShort();
      }
      // Each byte holds more than two decimal digits.
      if (groups.length * 2 > maxDigits + 2) {
        return this.tooManyDigits();
      }
      byte = bytes[this.position++];
      groups.push((byte | 128).toString(2).slice(1));
    } while (byte > 127);
    if (groups.length > 1 && byte === (bytes[this.position - 2] & 64 ? 127 : 0)) {
      return this.damaged('has a needless last byte', start);
    }
    const value = BigInt.asIntN(groups.length * 7, BigInt(`0b${groups.reverse().join('')}`));
    return hasTooManyDigits(value, run) ? this.tooManyDigits() : value;
  }
}
