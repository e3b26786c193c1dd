// The command behind `npm run bench`. See README.md in this folder.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isOurs } from './catalog/contenders.js';
import { extractWebhooks } from './data/inputs.js';
import { builtPath } from './paths.js';
import { comparisonTable } from './report/comparison.js';
import { sectionsOf } from './report/sections.js';
import { writeDocs } from './report/write-docs.js';
import { addEarlier } from './runner/earlier.js';
import { measureGrowth } from './runner/growth.js';
import { measureLint } from './runner/lint.js';
import { describeMachine } from './runner/machine.js';
import { measure, profileCells, verify } from './runner/measure.js';
import { HELP, readOptions } from './runner/options.js';
import { handOverTo } from './runner/other-node.js';
import { compileContenders, installLibrary, installPeers } from './runner/prepare.js';

const LAST_RUN = builtPath('last-full-run.json');

function print(run) {
  const pieces = [...Object.values(sectionsOf(run, 'id')), comparisonTable(run)];
  console.log(`\n${pieces.filter(Boolean).join('\n\n')}`);
}

function lastRun() {
  if (!existsSync(LAST_RUN)) {
    throw new Error('--last: no full run has been saved yet.');
  }
  const run = JSON.parse(readFileSync(LAST_RUN, 'utf8'));
  print(run);
  return run;
}

function throwIfAny(failures) {
  const reasons = Object.entries(failures).map(([id, reason]) => `\n${id} failed, and has no figures:\n${reason}`);
  if (reasons.length > 0) {
    throw new Error(reasons.join('\n'));
  }
}

async function newRun(options) {
  const contenders = [...new Set(Object.values(options.plan).flat())];
  installPeers();
  extractWebhooks();
  if (contenders.some(isOurs) || options.reports.length > 0) {
    installLibrary(options);
  }
  const failures = await compileContenders(contenders);
  const { hash, plan } = options.against ? addEarlier(options.against, options.plan) : { plan: options.plan };
  verify(plan, failures);
  if (options.write) {
    // A run that cannot be recorded had better end before its minutes of measuring.
    throwIfAny(failures);
  }

  let run;
  if (options.profile) {
    await profileCells({ ...options, plan }, failures);
  } else if (!options.verify) {
    const date = new Date().toISOString().slice(0, 10);
    const measured = await measure({ ...options, plan }, failures);
    const growth = measureGrowth(options.reports);
    const lint = options.reports.includes('lint') ? measureLint() : undefined;
    run = { date, rounds: options.rounds, earlier: hash, ...describeMachine(), ...measured, ...growth, lint };
    print(run);
    console.error(`The run took ${Math.round(process.uptime())} s`);
  }

  throwIfAny(failures);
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
  } else if (!options.node || !handOverTo(options.node)) {
    const run = options.last ? lastRun() : await newRun(options);
    if (options.write) {
      await writeDocs(run);
    }
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
