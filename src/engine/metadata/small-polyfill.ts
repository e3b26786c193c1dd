// The functions of `reflect-metadata/lite` for a page, to which that package would add a tenth of modelith's size.
// The package takes over from them, with all that they hold, if a program loads it later.

type Member = string | symbol | undefined;
type Entries = Map<unknown, unknown>;

const store = new WeakMap<object, Map<Member, Entries>>();

const ownEntries = (target: object, member: Member): Entries => store.get(target)?.get(member) ?? new Map();

/** An object's own entries, followed by those that it inherits. */
function allEntries(target: object | null, member: Member): Entries {
  if (!target) {
    return new Map();
  }
  const own = ownEntries(target, member);
  return new Map([...own, ...allEntries(Object.getPrototypeOf(target), member), ...own]);
}

function defineMetadata(key: unknown, value: unknown, target: object, member?: Member): void {
  const members = store.get(target) ?? new Map<Member, Entries>();
  store.set(target, members.set(member, ownEntries(target, member).set(key, value)));
}

const FUNCTIONS = {
  defineMetadata,
  metadata: (key: unknown, value: unknown) => (target: object, member?: Member) =>
    defineMetadata(key, value, target, member),
  getOwnMetadata: (key: unknown, target: object, member?: Member) => ownEntries(target, member).get(key),
  hasOwnMetadata: (key: unknown, target: object, member?: Member) => ownEntries(target, member).has(key),
  getOwnMetadataKeys: (target: object, member?: Member) => [...ownEntries(target, member).keys()],
  deleteMetadata: (key: unknown, target: object, member?: Member) => ownEntries(target, member).delete(key),
  getMetadata: (key: unknown, target: object, member?: Member) => allEntries(target, member).get(key),
  hasMetadata: (key: unknown, target: object, member?: Member) => allEntries(target, member).has(key),
  getMetadataKeys: (target: object, member?: Member) => [...allEntries(target, member).keys()],
};

/** `Reflect` with the metadata functions: those of a polyfill that came first, or else these. */
export const REFLECT = 'defineMetadata' in Reflect ? Reflect : Object.assign(Reflect, FUNCTIONS);
