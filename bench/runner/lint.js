import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { lintedProject, MISTAKES } from '../data/linted-project.js';
import { benchPath, builtPath } from '../paths.js';

const ROUNDS = 2;
const FOLDER = builtPath('linted');

function secondsOf(way, expected) {
  const printed = execFileSync(process.execPath, [benchPath('probes/lint.js'), way], { cwd: FOLDER, encoding: 'utf8' });
  const { seconds, problems } = JSON.parse(printed);
  if (problems.length !== expected) {
    throw new Error(`The lint ${way} the plugin found ${problems.length}, not ${expected}: ${problems[0]?.message}`);
  }
  return seconds;
}

/** The seconds of a type-checked lint of 500 classes, without and with the plugin. The two take turns. */
export function measureLint() {
  console.error('Lint: 500 classes');
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of Object.entries(lintedProject())) {
    writeFileSync(`${FOLDER}/${name}`, text);
  }
  const rounds = Array.from({ length: ROUNDS }, () => [secondsOf('without', 0), secondsOf('with', MISTAKES)]);
  // Other programs can only add time.
  return {
    without: Math.min(...rounds.map(([first]) => first)),
    with: Math.min(...rounds.map(([, second]) => second)),
  };
}
