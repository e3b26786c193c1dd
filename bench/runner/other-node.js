import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { findNode } from '../../scripts/find-node.js';

function binaryOf(choice) {
  const binary = /^\d+$/.test(choice) ? findNode(choice) : choice;
  if (!existsSync(binary)) {
    throw new Error(`--node: "${choice}" is neither a major version nor the path of a file.`);
  }
  return realpathSync(binary);
}

/** Runs this same command on the chosen Node, unless it is on that one already. Returns whether it did. */
export function handOverTo(choice) {
  const binary = binaryOf(choice);
  if (binary === realpathSync(process.execPath)) {
    return false;
  }
  // The last --node counts, so the new process finds that it is the chosen one.
  const parameters = [...process.argv.slice(1), '--node', binary];
  const { status, error } = spawnSync(binary, parameters, { stdio: 'inherit' });
  if (error) {
    throw error;
  }
  process.exitCode = status ?? 1;
  return true;
}
