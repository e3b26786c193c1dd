import { existsSync, readFileSync } from 'node:fs';
import { cpus, machine, totalmem, type } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { benchPath, rootPath } from '../paths.js';

const PEERS = [
  'class-validator',
  'class-transformer',
  'zod',
  'sury',
  'valibot',
  'typia',
  'fast-json-stringify',
  'msgpackr',
  '@nestjs/core',
];

function installedVersion(name) {
  const manifest = `node_modules/${name}/package.json`;
  return JSON.parse(readFileSync([benchPath(manifest), rootPath(manifest)].find(existsSync), 'utf8')).version;
}

/** How many cores other programs keep busy, watched for a moment while the benchmark rests. */
export async function busyCores() {
  const watchMs = 300;
  const busyMs = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
  const before = busyMs();
  await setTimeout(watchMs);
  return (busyMs() - before) / watchMs;
}

/** The hardware and the versions that a run's figures belong to. */
export function describeMachine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return {
    hardware: `${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${machine()}`,
    node: process.versions.node,
    peers: PEERS.map((name) => `${name} ${installedVersion(name)}`),
  };
}
