// The suite runs src/. A build can drop what a test relies on, and the format would then pass every value.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { forEachInParallel, node } from '../support/system.js';
import { check } from '../support/tally.js';
import { BUILDERS, writeProject } from './builders.js';

/** For each format: a value that passes, one that does not, and its arguments if it needs some. */
const SAMPLES = {
  alphanumeric: ['abc123', 'a b'],
  base64: ['aGk_Pw', 'aGk/Pw==', { urlSafe: true }],
  country: ['GB', 'XK'],
  creditCard: ['4111111111111111', '4111111111111112'],
  currency: ['EUR', 'EUX'],
  email: ['ada@example.com', 'ada@example'],
  hexColor: ['#0af', '#0af0a'],
  hostname: ['www.example.com', 'example'],
  iban: ['GB82WEST12345698765432', 'GB83WEST12345698765432'],
  ip: ['2001:db8::1', '192.0.2.256'],
  isoDateTime: ['2026-03-01T08:30:00Z', '01/03/2026'],
  json: ['{"a":[1]}', '{"a":'],
  jwt: ['eyJhIjoxfQ.eyJiIjoyfQ.c2ln', 'a.b'],
  latitude: ['-89.5', '90.1'],
  locale: ['zh-Hant-TW', 'e'],
  longitude: ['179.5', '-181'],
  mongoId: ['65f1c0de65f1c0de65f1c0de', '65f1c0de65f1c0de65f1c0dx'],
  numeric: ['-12.5', '1e3'],
  phone: ['+447911123456', 'call me'],
  semver: ['1.4.0-beta.2', '1.4'],
  slug: ['my-first-post', 'my--post'],
  strongPassword: ['Tr0ub4dor&3', 'troubadour'],
  textLength: ['ab', 'abcd', 2, 3],
  timeZone: ['Asia/Tokyo', 'Asia/Atlantis'],
  url: ['https://example.com/a', 'https://example'],
};

const PROGRAM = `
  import { property, tryLoad } from 'modelith';
  import * as formats from 'modelith/formats';

  const samples: Record<string, unknown[]> = ${JSON.stringify(SAMPLES)};
  const codes: Record<string, unknown> = {};
  // A CommonJS module that is imported whole gains a default export.
  for (const [name, format] of Object.entries<any>(formats).filter(([key]) => key !== 'default')) {
    const [good, bad, ...parameters] = samples[name] ?? [];
    class Box {
      @property({ type: String, valid: format(...parameters) }) value!: string;
    }
    const results = [good, bad].map((value) => tryLoad(Box, { value }));
    codes[name] = results.map((result) => (result.ok ? [] : result.issues.map(({ code }) => code)));
  }
  console.log(JSON.stringify(codes));
`;

const EXPECTED = Object.fromEntries(Object.keys(SAMPLES).map((name) => [name, [[], [name]]]));

// Node's two builds, and the one for bundlers under each minifier.
const BUILDS = [
  ['tsc 7', 'import'],
  ['tsc 7', 'require'],
  ['esbuild', 'import'],
  ['Vite', 'import'],
  ['webpack', 'import'],
];

/** Gives every format of the installed library one good value and one bad one. */
export async function checkFormats(consumer) {
  await forEachInParallel(BUILDS, ([builder, format]) =>
    check(`each format takes a good value and refuses a bad one, built by ${builder}, by ${format}`, async () => {
      const folder = join(consumer, `formats-${builder.replace(' ', '')}-${format}`);
      writeProject(folder, PROGRAM, format);
      const script = await BUILDERS[builder](folder, PROGRAM, format);
      assert.deepEqual(JSON.parse(await node([script], folder)), EXPECTED);
    }),
  );
}
