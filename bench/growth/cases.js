// Models and bodies on which a careless engine does work that outgrows the input.
// Each case takes the library, and gives its `type`, the `options` of a load, and `body(count)` with that many parts.

const DEPTH = 20;
const THREAD_DEPTH = 120;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Wraps `innermost` in `depth` levels. */
function nested(depth, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < depth; level++) {
    value = wrap(value, level);
  }
  return value;
}

/** A class with these fields. */
export function classOf({ property }, fields) {
  class Sample {}
  for (const [key, options] of Object.entries(fields)) {
    property(options)(Sample.prototype, key);
  }
  return Sample;
}

// Twenty operators that hold each other. The name comes after the operands, so each wrong member reads those first.
function expressions({ options, isShared = false, operands = (union) => [union], wrap = (value) => [value] }) {
  return (m) => {
    const newUnion = () => m.asUnion(options?.tag ? members : [...members, Number], options);
    const union = isShared ? () => shared : newUnion;
    const members = times(20, (index) =>
      classOf(m, { args: { type: operands(union, m), optional: true }, op: { type: m.asLiteral(`op${index}`) } }),
    );
    const shared = newUnion();
    const innermost = options?.tag ? { op: 'op19' } : 1;
    const chain = () => nested(DEPTH, innermost, (inner) => ({ args: wrap(inner), op: 'op19' }));
    return { type: [shared], body: (count) => times(count, chain) };
  };
}

// The members differ only in the name of their last key, so no literal tells them apart.
function shapesWithoutTags(m) {
  const union = () => m.asUnion([...members, Number]);
  const members = times(20, (index) => classOf(m, { args: { type: [union] }, [`key${index}`]: { type: Number } }));
  const chain = () => nested(DEPTH, 1, (inner) => ({ args: [inner], key19: 1 }));
  return { type: [union], body: (count) => times(count, chain) };
}

// The bulk of the body lies at the bottom, so that work which is repeated at each level shows.
function thread(m, { onReplies, onMention }) {
  const Comment = classOf(m, {
    mentions: { type: [String], valid: onMention && m.valid.arrayOf(onMention) },
    replies: { type: [() => Comment], valid: onReplies },
  });
  const body = (count) => {
    const deepest = { mentions: times(count, (index) => `user${index}`), replies: [] };
    const replyTo = (inner, level) => ({ mentions: [], replies: [inner, { mentions: [`${level}`], replies: [] }] });
    return nested(THREAD_DEPTH, deepest, replyTo);
  };
  return { type: Comment, body };
}

function uniqueRows(m) {
  const Row = classOf(m, { id: { type: Number }, tags: { type: [String] } });
  const Table = classOf(m, { rows: { type: [Row], valid: m.valid.arrayDeepStrictUnique(String) } });
  return { type: Table, body: (count) => ({ rows: times(count, (id) => ({ id, tags: ['a', 'b'] })) }) };
}

function manyLiterals(m) {
  const names = times(250, (index) => `choice${index}`);
  const type = [m.asUnion([m.asLiteral(...names), String])];
  return { type, options: { coerce: true }, body: (count) => ['X'.repeat(count)] };
}

function bracketedKeys(m) {
  const Line = classOf(m, { sku: { type: String } });
  const body = (count) => Object.fromEntries(times(count, (index) => [`lines[${index}][sku]`, `A${index}`]));
  return { type: classOf(m, { lines: { type: [Line] } }), options: { coerce: true }, body };
}

/** The cases by their labels. One that `isAsync` is loaded and validated by the calls that await rules. */
export const CASES = {
  'Union of 20, declared in each member': expressions({}),
  'Union of 20, declared once': expressions({ isShared: true }),
  'Union of 20, with a tag': expressions({ options: { tag: 'op' } }),
  'Union of 20, best match': expressions({ options: { match: 'best' } }),
  'Union of 20, through records': expressions({ operands: (union, m) => m.asRecord(union), wrap: (a) => ({ a }) }),
  'Union of 20, with no literal': shapesWithoutTags,
  'Async rules, 120 levels down': (m) => ({
    ...thread(m, { onMention: m.valid.async(async () => []) }),
    isAsync: true,
  }),
  'Unique items at each of 120 levels': (m) => thread(m, { onReplies: m.valid.arrayDeepStrictUnique(String) }),
  'Unique items in one list': uniqueRows,
  '250 literals under `coerce`': manyLiterals,
  'Bracketed keys under `coerce`': bracketedKeys,
};
