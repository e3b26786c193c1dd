const LONE_SURROGATE = /\p{Surrogate}/u;
const SHORT_TEXT = 64;

/** A growing buffer with the primitives of format version 1. */
export class ByteWriter {
  position = 0;
  bytes: Uint8Array = new Uint8Array(4096);
  private view: DataView = new DataView(this.bytes.buffer);
  private readonly encoder = new TextEncoder();

  private reserve(size: number): void {
    if (this.position + size > this.bytes.length) {
      this.grow(size);
    }
  }

  private grow(size: number): void {
    const larger = new Uint8Array(Math.max(this.position + size, this.bytes.length * 2));
    larger.set(this.bytes.subarray(0, this.position));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.position++] = value;
  }

  /** A boolean, or the marker of an optional or nullable value. */
  flag(value: boolean): void {
    this.byte(value ? 1 : 0);
  }

  integer(value: number, size: number): void {
    this.reserve(4);
    this.view.setInt32(this.position, value, true);
    this.position += size;
  }

  float64(value: number): void {
    this.reserve(8);
    // NaN has many bit patterns, and equal values should give equal bytes.
    if (value === value) {
      this.view.setFloat64(this.position, value, true);
    } else {
      this.view.setBigUint64(this.position, 0x7ff8000000000000n, true);
    }
    this.position += 8;
  }

  count(value: number): void {
    for (; value > 127; value = (value >>> 7) - 1) {
      this.byte((value & 127) | 128);
    }
    this.byte(value);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.position);
    this.position += bytes.length;
  }

  /** Signed LEB128. */
  bigint(value: bigint): void {
    // Through binary text, since shifting a long bigint once for each byte takes quadratic time.
    const magnitude = value < 0n ? ~value : value;
    const size = Math.floor((magnitude ? magnitude.toString(2).length : 0) / 7) + 1;
    const bits = BigInt.asUintN(size * 7, value)
      .toString(2)
      .padStart(size * 7, '0');
    for (let end = bits.length; end; end -= 7) {
      this.byte(parseInt(bits.slice(end - 7, end), 2) | (end > 7 ? 128 : 0));
    }
  }

  /** Returns false for text with a lone surrogate, which UTF-8 cannot hold. */
  string(text: string): boolean {
    const { length } = text;
    if (length > SHORT_TEXT) {
      return this.longString(text);
    }
    this.reserve(length + 1);
    const { bytes } = this;
    const start = this.position + 1;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) {
        return this.longString(text);
      }
      bytes[start + at] = code;
    }
    bytes[start - 1] = length;
    this.position = start + length;
    return true;
  }

  private longString(text: string): boolean {
    const countSize = 5;
    this.reserve(countSize + text.length * 3);
    const start = this.position + countSize;
    const { written } = this.encoder.encodeInto(text, this.bytes.subarray(start));
    if (written !== text.length && LONE_SURROGATE.test(text)) {
      return false;
    }
    this.count(written);
    this.bytes.copyWithin(this.position, start, start + written);
    this.position += written;
    return true;
  }
}
