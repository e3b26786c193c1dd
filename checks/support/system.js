import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Runs a program and resolves to its output. If it fails, the error holds all that it printed. */
export const run = (command, parameters, cwd, timeout = 600_000) =>
  new Promise((resolve, reject) => {
    const options = {
      cwd,
      timeout,
      maxBuffer: 2 ** 26,
      env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: '1' },
    };
    execFile(command, parameters, options, (error, stdout, stderr) => {
      if (!error) {
        return resolve(stdout);
      }
      const outcome = error.killed ? `did not end within ${timeout / 1000} s` : `failed with ${error.code}`;
      reject(new Error(`${[command, ...parameters].join(' ')} ${outcome}\n${stdout}${stderr}`));
    });
  });

/** Runs Node, as `run` does. */
export const node = (parameters, cwd, timeout) => run(process.execPath, parameters, cwd, timeout);

/** A new folder that is removed when the process ends, unless KEEP_FOLDERS is set. */
export function scratchFolder(name, parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = realpathSync(mkdtempSync(join(parent, `modelith-${name}-`)));
  if (process.env.KEEP_FOLDERS) {
    console.log(`Keeping ${folder}`);
  } else {
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return folder;
}

/** Writes files by relative path. What is no string is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
}

/** Does the work for each item, on as many at once as there are cores. */
export async function forEachInParallel(items, work) {
  const queue = [...items];
  const worker = async () => {
    while (queue.length) {
      await work(queue.shift());
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}
