// The command behind `npm run bench`. See README.md in this folder.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isOurs } from './catalog/contenders.js';
import { extractWebhooks } from './data/inputs.js';
import { sectionsOf } from './report/sections.js';
import { writeDocs } from './report/write-docs.js';
import { describeMachine } from './runner/machine.js';
import { measure, profileCells, verify } from './runner/measure.js';
import { HELP, readOptions } from './runner/options.js';
import { builtPath } from './paths.js';
import { compileContenders, installLibrary, installPeers } from './runner/prepare.js';

const LAST_RUN = builtPath('last-full-run.json');

function print(run) {
  console.log(`\n${Object.values(sectionsOf(run, 'id')).filter(Boolean).join('\n\n')}`);
}

function lastRun() {
  if (!existsSync(LAST_RUN)) {
    throw new Error('--last: no full run has been saved yet.');
  }
  const run = JSON.parse(readFileSync(LAST_RUN, 'utf8'));
  print(run);
  return run;
}

async function newRun(options) {
  const contenders = [...new Set(Object.values(options.plan).flat())];
  installPeers();
  extractWebhooks();
  if (contenders.some(isOurs)) {
    installLibrary(options);
  }
  const failures = await compileContenders(contenders);
  verify(options.plan, failures);

  let run;
  if (options.profile) {
    await profileCells(options, failures);
  } else if (!options.verify) {
    const date = new Date().toISOString().slice(0, 10);
    run = { date, rounds: options.rounds, ...describeMachine(), ...(await measure(options, failures)) };
    print(run);
  }

  const reasons = Object.entries(failures).map(([id, reason]) => `\n${id} failed, and has no figures:\n${reason}`);
  if (reasons.length > 0) {
    throw new Error(reasons.join('\n'));
  }
  if (options.verify) {
    console.log(`Contenders that gave the expected answers: ${contenders.join(', ')}.`);
  }
  if (options.isFull) {
    writeFileSync(LAST_RUN, JSON.stringify(run));
  }
  return run;
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) {
    console.log(HELP);
  } else {
    const run = options.last ? lastRun() : await newRun(options);
    if (options.write) {
      writeDocs(run);
    }
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
