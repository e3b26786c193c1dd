// Loaded before each example. The statements that state a result call `logAt(line)` in place of `console.log`.
import { writeFileSync } from 'node:fs';
import { formatWithOptions } from 'node:util';

const printed = {};

globalThis.logAt =
  (line) =>
  (...values) => {
    (printed[line] ??= []).push(formatWithOptions({ depth: null, breakLength: Infinity }, ...values));
  };

process.on('exit', () => writeFileSync(`${process.argv[1]}.json`, JSON.stringify(printed)));
