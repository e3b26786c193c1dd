// Hashes are small integers above zero. The seed keeps a sender from choosing values that share one.
const SEED = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Two integers as one hash, which depends on their order. */
export function mix(first: number, second: number): number {
  let bits = Math.imul(first ^ SEED, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15) ^ second, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 13), 0x27d4eb2f);
  return (bits ^ (bits >>> 16)) >>> 2 || 1;
}

/** The hash of a string. */
export function hashText(text: string): number {
  let hash = mix(0, text.length);
  for (let at = 0; at < text.length; at++) {
    hash = mix(hash, text.charCodeAt(at));
  }
  return hash;
}

/** The hash of a number. Both zeros have one, and so do all NaNs. */
export function hashNumber(value: number): number {
  float.setFloat64(0, value || 0);
  return mix(mix(1, float.getInt32(0)), float.getInt32(4));
}
