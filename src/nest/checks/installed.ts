import { createRequire } from 'node:module';
import type { Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import type { Callable, Dictionary } from '../../support';

const HANDOVER = '__modelithClass';

/** The inspector answers a session of its own thread at once. */
function ask(session: Session, method: string, params?: object): Dictionary {
  let answer: Dictionary = {};
  session.post(method, params, (_error, result) => (answer = result ?? {}));
  return answer;
}

function scriptIdOf(session: Session, type: Callable): string | undefined {
  // Under a test runner, `globalThis` is not the one that the inspector sees.
  const main: Dictionary = runInThisContext('globalThis');
  main[HANDOVER] = type;
  const { result } = ask(session, 'Runtime.evaluate', { expression: HANDOVER });
  delete main[HANDOVER];
  const { internalProperties = [] } = ask(session, 'Runtime.getProperties', { objectId: result?.objectId });
  return internalProperties.find(({ name }: Dictionary) => name === '[[FunctionLocation]]')?.value.value.scriptId;
}

function filesOf(classes: Callable[]): (string | undefined)[] {
  // Loaded only now, since a build of Node without the inspector throws on its import.
  const inspector = createRequire(process.execPath)('node:inspector');
  const session: Session = new inspector.Session();
  const urls = new Map<string | undefined, string>();
  session.connect();
  try {
    const ids = classes.map((type) => scriptIdOf(session, type));
    session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
    ask(session, 'Debugger.enable');
    return ids.map((id) => urls.get(id));
  } finally {
    session.disconnect();
  }
}

/**
 * The classes that come from installed packages. Only V8 knows where a class of an ES module was defined. The session
 * that asks it is within this process, and opens no port.
 */
export function installedAmong(classes: Callable[]): Set<Callable> {
  try {
    const files = classes.length ? filesOf(classes) : [];
    return new Set(classes.filter((_type, index) => /[\\/]node_modules[\\/]/.test(files[index] ?? '')));
  } catch {
    // Another runtime, or Node's permission model, has no inspector. Every class then counts as the app's own.
    return new Set();
  }
}
