// The reader's terminals: they run the commands of the tutorial's `sh` blocks.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { node, run, scratchFolder } from '../../checks/support/system.js';
import { install, installed } from './project.js';

/** By name, how to stop each server that is running. */
const running = new Map();

/** A port that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Stops every server that a command has started. */
export const stopServers = () => Promise.all([...running.values()].map((stop) => stop()));

/** Starts a server in place of the last one of that name, and waits until it prints that it is ready. */
async function restart(name, command, folder, ready) {
  await running.get(name)?.();
  // In a group of its own, so that the signal reaches the server behind npm too.
  const child = spawn(command, { cwd: folder, shell: true, detached: true, env: { ...process.env, NO_COLOR: '1' } });
  const closed = once(child, 'close');
  running.set(name, () => {
    process.kill(-child.pid);
    return closed;
  });
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => ready.test((log += chunk)) && resolve());
    }
    child.on('close', () => {
      running.delete(name);
      reject(new Error(`${command} has ended:\n${log}`));
    });
  });
  assert.doesNotMatch(log, /WARN .*Modelith|modelith: |ERROR/);
}

/** `ng new` refuses to run from inside a workspace, so it is reached through a link that lies outside the example. */
function ng(specifier, parameters, folder) {
  const modules = join(scratchFolder('ng'), 'node_modules');
  symlinkSync(join(installed(specifier).path, '../..'), modules);
  const script = join(modules, '@angular/cli/bin/ng.js');
  return node(['--preserve-symlinks', '--preserve-symlinks-main', script, ...parameters], folder);
}

function execute(command, { folder, webPort }) {
  const [, verb, ...rest] = command.split(' ');
  if (verb === 'install') {
    const packages = rest.filter((word) => !word.startsWith('--'));
    return install(folder, packages);
  }
  if (verb.startsWith('@angular/cli')) {
    return ng(verb, rest, folder);
  }
  if (command === 'npm start') {
    return restart('api', command, folder, /Listening on /);
  }
  if (verb === 'start') {
    return restart('web', `${command} --port ${webPort}`, folder, /Local: /);
  }
  return run('sh', ['-c', command], folder);
}

/** Runs each command of a block. The comments below one must be all that it prints. */
export async function runCommands(code, reader) {
  for (const [, command, comments] of code.matchAll(/^([^#\n].*)\n((?:#.*\n)*)/gm)) {
    const printed = await execute(command, reader);
    if (comments) {
      assert.equal(printed.trim(), comments.replace(/^# /gm, '').trim());
    }
  }
}
