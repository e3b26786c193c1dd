// Prints the peak resident memory, in MiB, of a process that holds 100,000 rows of input and loads them once.
import { existsSync, readFileSync } from 'node:fs';
import { checkResult } from './check-result.js';
import { importSubject, taskOf } from './subject.js';

// On Linux, maxRSS can start from the parent's figure; VmHWM is this process's own.
function peakKibibytes() {
  if (!existsSync('/proc/self/status')) {
    return process.resourceUsage().maxRSS;
  }
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

const subject = await importSubject(process.argv[2]);
const task = taskOf(subject, 'memory');
const result = task.calls[0](task.inputs[0]);
const peak = peakKibibytes();
checkResult(subject, task, 0, result);
console.log(peak / 1024);
