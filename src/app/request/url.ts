import { dump } from '../../api/dump';

/** Joins two parts of a URL with exactly one slash, and keeps a leading or trailing one. */
export function joinUrl(start: string, end: string): string {
  if (start === '' || end === '' || end.startsWith('?')) {
    return start + end;
  }
  return `${start.replace(/\/$/, '')}/${end.replace(/^\//, '')}`;
}

/** Whether an address has a user name or password in front of its host. */
export function hasCredentials(address: string): boolean {
  // With no scheme, a parser would take the user name for one.
  if (/^[^/]*:[^/]*@/.test(address)) {
    return true;
  }
  try {
    const { username, password } = new URL(address, 'http://localhost');
    return username !== '' || password !== '';
  } catch {
    // A slash in the password makes the address unreadable.
    return address.includes('@');
  }
}

/** Fills each `{name}`, so that whatever the value says it stays inside its segment. */
export function fillPlaceholders(template: string, values: ReadonlyMap<string, unknown>, place: string): string {
  // Errors are logged, and an endpoint may hold a password for a transport that takes one.
  const shown = template.replace(/\/\/[^/]*@/, '//');
  return template.replace(/\{([^{}]+)\}/g, (placeholder, name: string) => {
    const subject = `${place}: ${placeholder} in ${shown}`;
    if (!values.has(name)) {
      const fix = name === 'version' ? 'set the version option' : `mark a parameter with @UrlParam('${name}')`;
      throw new TypeError(`${subject} has no value; ${fix}`);
    }
    return encodeText(segmentText(values.get(name), subject), subject);
  });
}

/** Adds the query: `a=1&a=2` for a list, `a[b]=1` for an object, `a[0][b]=1` for a list of objects, nothing for null. */
export function withQuery(url: string, params: object | undefined): string {
  const query = Object.entries(params ?? {}).flatMap(([key, value]) => queryPairs(key, value));
  return query.length === 0 ? url : `${url}${url.includes('?') ? '&' : '?'}${query.join('&')}`;
}

function segmentText(value: unknown, subject: string): string {
  if (value === undefined || value === null) {
    throw new TypeError(`${subject} is missing: its argument is ${value}`);
  }
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new TypeError(`${subject} cannot be ${value}`);
  }
  const plain: unknown = dump(value);
  if (typeof plain === 'object') {
    throw new TypeError(`${subject} should be text or a number, not an object or list`);
  }

  // Each of these would address another resource, and escaping does not help: URL parsers read %2e as a dot.
  const text = String(plain);
  if (text === '' || text === '.' || text === '..') {
    throw new TypeError(`${subject} cannot be "${text}"`);
  }
  return text;
}

function queryPairs(key: string, value: unknown): string[] {
  if (value === undefined || value === null) {
    return [];
  }
  if (typeof value !== 'object') {
    const subject = `The query parameter ${JSON.stringify(key)}`;
    return [`${encodeText(key, subject)}=${encodeText(String(value), subject)}`];
  }
  const repeatsKey = Array.isArray(value) && value.every((item) => typeof item !== 'object' || item === null);
  return Object.entries(value).flatMap(([inner, item]) => queryPairs(repeatsKey ? key : `${key}[${inner}]`, item));
}

function encodeText(text: string, subject: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    throw new TypeError(`${subject} holds half of a surrogate pair, which a URL cannot carry`);
  }
}
