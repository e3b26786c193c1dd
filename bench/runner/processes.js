import { fork, spawnSync } from 'node:child_process';
import { CONTENDERS } from '../catalog/contenders.js';
import { benchPath } from '../paths.js';

/** Runs a probe to its end, and returns what it printed. */
export function runProbe(probe, contender, args = []) {
  const command = [...CONTENDERS[contender].nodeFlags, benchPath(`probes/${probe}.js`), contender, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (status !== 0) {
    throw new Error(stderr || `The ${probe} probe was stopped`);
  }
  return stdout;
}

/** Starts a probe that is idle until it is asked for one of its commands. `greeting` is its first message. */
export async function startProbe(probe, contender, workload, nodeFlags) {
  const execArgv = [...CONTENDERS[contender].nodeFlags, ...nodeFlags];
  const child = fork(benchPath(`probes/${probe}.js`), [contender, workload], { execArgv });
  const exited = new Promise((resolve) => child.once('exit', resolve).on('error', resolve));
  const answer = async () => {
    const message = await Promise.race([
      new Promise((resolve) => child.once('message', resolve)),
      exited.then(() => {}),
    ]);
    if (!message) {
      throw new Error('Its process failed, with the error shown above');
    }
    return message.value;
  };
  return {
    greeting: await answer(),
    ask(command) {
      child.send(command);
      return answer();
    },
    stop() {
      if (child.connected) {
        child.disconnect();
      }
      return exited;
    },
  };
}
