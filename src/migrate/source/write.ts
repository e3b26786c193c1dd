import { accessSync, chmodSync, constants, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { Refusal } from '../problems';

const WRITE_BITS = 0o222;

/** The old and new text of a file. */
export interface Change {
  path: string;
  /** The path to show. */
  name: string;
  before: string;
  after: string;
}

interface Staged {
  target: string;
  draft: string;
  backup: string;
}

function stage({ path, before, after }: Change, staged: Staged[]): void {
  const target = realpathSync(path);
  const { mode } = statSync(target);
  // The superuser may write a read-only file, but its owner did not want that.
  if (!(mode & WRITE_BITS)) {
    throw new Error('it is read-only');
  }
  accessSync(target, constants.W_OK);
  if (!readFileSync(target).equals(Buffer.from(before))) {
    throw new Error('it is not UTF-8, or it changed while the command ran');
  }
  const stem = `${target}.modelith-${process.pid}`;
  const files = { target, draft: `${stem}.new`, backup: `${stem}.old` };
  staged.push(files);
  for (const [file, text] of [
    [files.draft, after],
    [files.backup, before],
  ]) {
    writeFileSync(file, text);
    chmodSync(file, mode);
  }
}

/** Writes all the files or none. Each is drafted beside its place first, so that a full disk changes nothing. */
export function writeAll(changes: Change[]): void {
  const staged: Staged[] = [];
  let done = 0;
  let current = '';
  try {
    for (const change of changes) {
      current = change.name;
      stage(change, staged);
    }
    for (; done < staged.length; done++) {
      current = changes[done].name;
      renameSync(staged[done].draft, staged[done].target);
    }
  } catch (error) {
    for (const { backup, target } of staged.slice(0, done)) {
      renameSync(backup, target);
    }
    throw new Refusal(`${current} cannot be written: ${(error as Error).message}. No file was changed.`);
  } finally {
    for (const { draft, backup } of staged) {
      rmSync(draft, { force: true });
      rmSync(backup, { force: true });
    }
  }
}
