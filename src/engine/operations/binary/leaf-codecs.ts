import { isString } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import { fail, takeFaults } from '../../run/faults';
import { FAILED, type Run, unlessFailed } from '../../run/run';
import { worded } from '../../run/wording';
import { storedDate } from '../../schema/leaves/date';
import type { Leaf, LeafKind } from '../../schema/leaves/leaf';
import { regExpOf } from '../../schema/leaves/regexp';
import { ByteReader } from './byte-reader';
import { ByteWriter } from './byte-writer';

/** A leaf in bytes. `write` gets a value that fits, and `read` gives undefined for bytes that stand for no value. */
export interface Codec {
  write(value: any, writer: ByteWriter, run: Run): unknown;
  read(reader: ByteReader, run: Run): unknown;
  /** Whether all the bytes that `read` gets through stand for a value. */
  isTotal?: boolean;
}

const writeString = (text: string, writer: ByteWriter, run: Run): unknown =>
  writer.string(text) || fail(run, 'type', worded('type.surrogate', 'has a lone surrogate, which UTF-8 cannot hold'));

const STRING: Codec = { write: writeString, read: (reader) => reader.string(), isTotal: true };

const FLOAT64: Codec = {
  write: (value, writer) => writer.float64(value),
  read: (reader) => reader.float64(),
  isTotal: true,
};

const BOOLEAN: Codec = { write: (value, writer) => writer.flag(value), read: (reader) => reader.flag(), isTotal: true };

const BIGINT: Codec = { write: (value, writer) => writer.bigint(value), read: (reader) => reader.bigint() };

const DATE: Codec = {
  write: (value: Date, writer) => writer.float64(value.getTime()),
  read: (reader) => unlessFailed(reader.float64(), storedDate),
};

const REGEXP: Codec = {
  write({ source, flags, lastIndex }: RegExp, writer, run) {
    if (writeString(source, writer, run) === FAILED) {
      return FAILED;
    }
    writer.string(flags);
    return writer.float64(lastIndex);
  },
  read(reader) {
    const source = reader.string();
    const flags = source === FAILED ? FAILED : reader.string();
    const lastIndex = flags === FAILED ? FAILED : reader.float64();
    return lastIndex === FAILED ? FAILED : regExpOf(source, flags, lastIndex);
  },
};

function uuidOf(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const UUID: Codec = {
  write: (value: string, writer) => value.match(/[^-]{2}/g)!.forEach((pair) => writer.byte(parseInt(pair, 16))),
  read: (reader) => unlessFailed(reader.raw(16), uuidOf),
};

const bytesCodec = (leaf: Leaf): Codec => ({
  write(value: Uint8Array, writer) {
    writer.count(value.length);
    writer.raw(value);
  },
  read: (reader, run) => unlessFailed(reader.size(), (size) => leaf.read(reader.raw(size), run, false)),
});

function integerCodec(leaf: Leaf): Codec {
  if (!leaf.range) {
    return narrowed(FLOAT64, leaf);
  }
  const { bytes, min } = leaf.range;
  return {
    write: (value, writer) => writer.integer(value, bytes),
    read: (reader) => reader.integer(bytes, min < 0),
    isTotal: true,
  };
}

/** A codec that reads only the values of a narrower leaf. */
const narrowed = ({ write, read }: Codec, { is, fallback }: Leaf): Codec => ({
  write,
  read: (reader, run) =>
    unlessFailed(read(reader, run), (value) => (is(value) || value === undefined ? value : fallback)),
});

/** As a union of the strings and the numbers would be. */
const STRING_OR_NUMBER: Codec = {
  write(value, writer, run) {
    writer.count(isString(value) ? 0 : 1);
    return (isString(value) ? STRING : FLOAT64).write(value, writer, run);
  },
  read: (reader, run) => unlessFailed(reader.count(), (index) => [STRING, FLOAT64][index]?.read(reader, run)),
};

function enumCodec(leaf: Leaf): Codec {
  if (!leaf.primitive) {
    return narrowed(STRING_OR_NUMBER, leaf);
  }
  return narrowed(leaf.primitive === 'string' ? STRING : FLOAT64, leaf);
}

const literalCodec = ({ values }: Leaf): Codec => ({
  write: (value, writer) => writer.count(values!.indexOf(value)),
  read: (reader) => unlessFailed(reader.count(), (index) => values![index]),
});

/** The codec of a leaf whose JSON form is text. */
const textCodec = ({ read, write = String }: Leaf): Codec => ({
  write: (value, writer, run) => writeString(write(value) as string, writer, run),
  read: (reader, run) =>
    unlessFailed(reader.string(), (text) => {
      const mark = run.count;
      const value = read(text, run, false);
      // The caller reports it, with the position.
      takeFaults(run, mark);
      return value === FAILED ? undefined : value;
    }),
});

const CODECS: Record<LeafKind, (leaf: Leaf) => Codec> = {
  string: () => STRING,
  number: () => FLOAT64,
  boolean: () => BOOLEAN,
  bigint: () => BIGINT,
  date: () => DATE,
  regexp: () => REGEXP,
  uuid: () => UUID,
  bytes: bytesCodec,
  day: (leaf) => narrowed(STRING, leaf),
  decimal: (leaf) => narrowed(STRING, leaf),
  file: () => misdeclared('A file cannot be stored'),
  integer: integerCodec,
  enum: enumCodec,
  literal: literalCodec,
  enumerator: textCodec,
  never: () => ({ write: () => FAILED, read: () => undefined }),
};

/** How a leaf is held in format version 1. */
export const codecOf = (leaf: Leaf): Codec => CODECS[leaf.kind](leaf);
