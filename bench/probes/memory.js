// Prints the peak resident memory, in MiB, of a process that holds 100,000 rows of input and loads them once.
import { checkResult } from './check-result.js';
import { peakMebibytes } from './peak-memory.js';
import { importSubject, taskOf } from './subject.js';

const subject = await importSubject(process.argv[2]);
const task = taskOf(subject, 'memory');
const result = task.calls[0](task.inputs[0]);
const peak = peakMebibytes();
checkResult(subject, task, 0, result);
console.log(peak);
