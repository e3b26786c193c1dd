import { realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { finish } from './finish/finish';
import { migrate, type Progress } from './migrate';
import { Refusal } from './problems';
import { finishReportOf, reportOf } from './report';
import type { Request } from './source/project';
import { writeAll } from './source/write';

const HELP = `Usage: modelith migrate [paths...] [--project tsconfig.json] [--write]

Rewrites classes from class-validator and class-transformer to modelith, and marks them @bridged(), so that your
pipes and calls keep working. A class that cannot be converted with certainty stays as it is, and is listed.

  paths          Convert only the classes in these files and folders.
  -p, --project  The tsconfig.json to read, or its folder. Default: the nearest one.
  -w, --write    Change the files, all or none. Without it, only print what would change.
  --keep-null    Let an optional field take null, as @IsOptional() did, though its annotation has no null.
  --finish       Remove @bridged() once nothing uses the two libraries, or list what still does.
  -v, --verbose  List every class, field and file.
  -h, --help     Print this.

Manual: node_modules/modelith/docs/class-validator.md`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  write: { type: 'boolean', short: 'w' },
  'keep-null': { type: 'boolean' },
  finish: { type: 'boolean' },
  verbose: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const;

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

interface Arguments extends Partial<Record<Exclude<keyof typeof OPTIONS, 'project'>, boolean>> {
  paths: string[];
  project?: string;
}

function parsed(args: string[]): Arguments {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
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
    const { paths, project, help, write = false, verbose = false, ...flags } = parsed(args);
    if (help) {
      stdout.write(`${HELP}\n`);
      return 0;
    }
    const request = { folder: realpathSync(folder), library, paths, project, keepsNull: !!flags['keep-null'] };
    const manner = { isWritten: write, isVerbose: verbose };
    const outcome = (flags.finish ? finish : migrate)(request, progressOn(stderr));
    if (write) {
      writeAll(outcome.changes);
    }
    endProgress();
    stdout.write(`${'obstacles' in outcome ? finishReportOf(outcome, manner) : reportOf(outcome, manner)}\n`);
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
