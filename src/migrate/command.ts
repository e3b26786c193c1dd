import { realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { migrate, type Progress } from './migrate';
import { Refusal } from './problems';
import { reportOf } from './report';
import type { Request } from './source/project';
import { writeAll } from './source/write';

const HELP = `Usage: modelith migrate [paths...] [--project tsconfig.json] [--write]

Rewrites classes from class-validator and class-transformer to modelith, with their calls and Nest pipes.
A class that cannot be converted with certainty stays as it is, and is listed with the reason.

  paths          Convert only the classes in these files and folders.
  -p, --project  The tsconfig.json to read, or its folder. Default: the nearest one.
  -w, --write    Change the files, all or none. Without it, only print what would change.
  -h, --help     Print this.

Manual: node_modules/modelith/docs/class-validator.md`;

const CLEAR_LINE = '\r\x1b[K';

/** Where text goes. */
export interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** What the command runs in. */
export interface Surroundings extends Pick<Request, 'folder' | 'library'> {
  stdout: Stream;
  stderr: Stream;
}

function parsed(args: string[]): { paths: string[]; project?: string; write?: boolean; help?: boolean } {
  const options = {
    project: { type: 'string', short: 'p' },
    write: { type: 'boolean', short: 'w' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [command, ...paths] = positionals;
    if (command !== undefined && command !== 'migrate') {
      throw new Error(`There is no command "${command}"`);
    }
    return { ...values, paths, help: values.help || !command };
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split('. ')[0]}. See "modelith migrate --help".`);
  }
}

function progressOn(stream: Stream): Progress {
  let shown = '';
  return (step, done = 0, total) => {
    const line = total ? `${step}: ${Math.floor((100 * done) / total)}%` : `${step}...`;
    if (stream.isTTY && line !== shown) {
      stream.write(CLEAR_LINE + (shown = line));
    }
  };
}

/** Runs the command, and gives its exit code. */
export function runCommand(args: string[], { folder, library, stdout, stderr }: Surroundings): number {
  const endProgress = (): unknown => stderr.isTTY && stderr.write(CLEAR_LINE);
  try {
    const { paths, project, write = false, help } = parsed(args);
    if (help) {
      stdout.write(`${HELP}\n`);
      return 0;
    }
    const outcome = migrate({ folder: realpathSync(folder), library, paths, project }, progressOn(stderr));
    if (write) {
      writeAll(outcome.changes);
    }
    endProgress();
    stdout.write(`${reportOf(outcome, write)}\n`);
    return 0;
  } catch (error) {
    endProgress();
    if (!(error instanceof Refusal)) {
      throw error;
    }
    stderr.write(`${error.message}\n`);
    return 1;
  }
}
