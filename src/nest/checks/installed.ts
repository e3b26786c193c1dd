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

/** Only V8 knows where a class of an ES module was defined. The session is within this process, and opens no port. */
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

const IN_PACKAGE = /[\\/]node_modules[\\/]/;

function findInstalled(classes: Callable[]): Callable[] {
  const { cache } = createRequire(process.execPath);
  const files = Object.keys(cache).filter((file) => IN_PACKAGE.test(file));
  // Where Nest is CommonJS, so are the packages for it. Their exports cost far less to look through than V8's scripts.
  if (files.some((file) => /@nestjs[\\/]core[\\/]/.test(file))) {
    const exported = files.map((file) => cache[file]?.exports);
    return classes.filter((type) => exported.some((all) => all === type || all?.[type.name] === type));
  }
  const places = filesOf(classes);
  return classes.filter((_type, index) => IN_PACKAGE.test(places[index] ?? ''));
}

const answers = new WeakMap<Callable, boolean>();

/** The classes that come from installed packages. One that cannot be placed counts as the app's own. */
export function installedAmong(classes: Callable[]): Set<Callable> {
  const unknown = classes.filter((type) => !answers.has(type));
  unknown.forEach((type) => answers.set(type, false));
  try {
    (unknown.length ? findInstalled(unknown) : []).forEach((type) => answers.set(type, true));
  } catch {
    // Another runtime, or Node's permission model, has no inspector.
  }
  return new Set(classes.filter((type) => answers.get(type)));
}
