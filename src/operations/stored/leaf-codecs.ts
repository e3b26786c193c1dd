import { misdeclared } from '../../errors/definition-error';
import { fail, FAILED, failType, type Run, type Step, takeFaults } from '../../errors/run';
import { regExpOf } from '../../schema/formats';
import type { Leaf } from '../../schema/schema';
import { unlessFailed } from '../shared/execute';
import type { ByteReader } from './byte-reader';
import type { ByteWriter } from './byte-writer';
import { dateOf } from './from-literal';

/** A leaf in bytes. `write` gets a value that fits, and `read` gives undefined for bytes that stand for no value. */
interface Codec {
  write(value: any, writer: ByteWriter, run: Run): unknown;
  read(reader: ByteReader, run: Run): unknown;
}

/** Writes a string, or reports a lone surrogate. */
const writeString = (text: string, writer: ByteWriter, run: Run): unknown =>
  writer.string(text) || fail(run, 'type', 'has a lone surrogate, which UTF-8 cannot hold');

const STRING: Codec = { write: writeString, read: (reader) => reader.string() };
const FLOAT64: Codec = { write: (value, writer) => writer.float64(value), read: (reader) => reader.float64() };

const hexOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

const CODECS: Record<Leaf['kind'], (leaf: Leaf) => Codec> = {
  string: () => STRING,
  number: () => FLOAT64,
  boolean: () => ({ write: (value, writer) => writer.byte(value ? 1 : 0), read: (reader) => reader.flag() }),
  integer: ({ range }) => {
    const { bytes, min } = range!;
    return { write: (value, writer) => writer.integer(value, bytes), read: (reader) => reader.integer(bytes, min < 0) };
  },
  bigint: () => ({
    write: (value, writer) => writer.bigint(value),
    read: (reader) => reader.bigint(),
  }),
  date: () => ({
    write: (value: Date, writer) => writer.float64(value.getTime()),
    read(reader) {
      const time = reader.float64();
      return typeof time === 'number' ? dateOf(time) : FAILED;
    },
  }),
  regexp: () => ({
    write: ({ source, flags, lastIndex }: RegExp, writer, run) =>
      unlessFailed(writeString(source, writer, run), () => (writer.string(flags), writer.float64(lastIndex))),
    read: (reader) =>
      unlessFailed(reader.string(), (source) =>
        unlessFailed(reader.string(), (flags) =>
          unlessFailed(reader.float64(), (lastIndex) => regExpOf(source, flags, lastIndex)),
        ),
      ),
  }),
  uuid: () => ({
    write: (value: string, writer) => value.match(/[^-]{2}/g)!.forEach((pair) => writer.byte(parseInt(pair, 16))),
    read: (reader) =>
      unlessFailed(reader.raw(16), (bytes) => hexOf(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')),
  }),
  bytes: () => ({
    write: (value: Uint8Array, writer) => (writer.count(value.length), writer.raw(value)),
    read: (reader) => unlessFailed(reader.size(), (size) => new Uint8Array(reader.raw(size) as Uint8Array)),
  }),
  enum: ({ primitive, is, noun }) => {
    if (!primitive) {
      misdeclared(`An enum of both strings and numbers (${noun}) cannot be stored: use asLiteral`);
    }
    const { write, read } = primitive === 'string' ? STRING : FLOAT64;
    return {
      write,
      read(reader, run) {
        const value = read(reader, run);
        return value === FAILED || is(value) ? value : undefined;
      },
    };
  },
  literal: ({ values }) => ({
    write: (value, writer) => writer.count(values!.indexOf(value)),
    read: (reader) => unlessFailed(reader.count(), (index) => values![index]),
  }),
  enumerator: ({ read, write }) => ({
    write: (value, writer, run) => writeString(write!(value) as string, writer, run),
    read: (reader, run) =>
      unlessFailed(reader.string(), (text) => {
        const value = read(text, run, false);
        return value === FAILED ? void takeFaults(run, run.count - 1) : value;
      }),
  }),
  never: () => ({ write: () => FAILED, read: () => undefined }),
};

/** The step that writes a leaf to the run's `ByteWriter`. */
export function encodeLeafStep(leaf: Leaf): Step {
  const { write } = CODECS[leaf.kind](leaf);
  const { is, noun } = leaf;
  // Unlike JSON, bytes hold NaN and the infinities.
  if (leaf.kind === 'number') {
    return (value, run) => (typeof value === 'number' ? run.channel.float64(value) : failType(run, noun));
  }
  return (value, run) => (is(value) ? write(value, run.channel, run) : failType(run, noun));
}

/** The step that reads a leaf from the `ByteReader` that it is given. */
export function decodeLeafStep(leaf: Leaf): Step {
  const { read } = CODECS[leaf.kind](leaf);
  if (/^(string|number|boolean|integer)$/.test(leaf.kind)) {
    return read;
  }
  return (reader: ByteReader, run) => {
    const start = reader.position;
    const value = read(reader, run);
    return value === undefined ? reader.damaged(`should be ${leaf.noun}`, start, 'type') : value;
  };
}
