import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from '../../../../support';
import { type Code, joined, js } from '../../../compile/code';
import { compile } from '../../../compile/compile';
import { allOf } from '../../../compile/inline';
import { limitOf, type Run } from '../../../run/run';
import type { Leaf } from '../../../schema/leaves/leaf';
import { isLeaf, isList, schemasIn } from '../../../schema/nodes';
import type { Model, Plan, Schema } from '../../../schema/schema';
import { bindLoadedFields, hasInheritedName } from '../../fields/bind';
import { unknownKeysOf } from '../../fields/unknown-keys';
import { cursor, MOST_DIGITS, readNumber, readScalar, readShortDecimal, readString } from './scalars';
import { NOWHERE, otherMembers, skipMembers } from './skip';

// Generates a stand-in for `JSON.parse` that knows the type. It gives the same plain data, less the keys that a load
// would strip, and that data is then loaded as any is. So it runs no user code and reports nothing: on spaces between
// tokens, a syntax error or anything else unusual it gives undefined, and `JSON.parse` has its turn.

/** Reads the value at `at` and leaves `cursor` behind it. `levels` is how deeply the value may nest. */
type Reader = (text: string, at: number, levels: number) => unknown;

/** Gives the code that reads a value of a type at `at`, or undefined if the type is not one for a reader. */
type ReadCode = (schema: Schema) => Code | undefined;

const compileReader = (body: Code): Reader | undefined => compile(body, js`text, at, levels`) as Reader | undefined;

function leafCode({ kind, primitive }: Leaf): Code | undefined {
  if (kind === 'regexp' || kind === 'file') {
    return undefined;
  }
  if (primitive === 'number' || kind === 'bigint') {
    return js`${readNumber}(text, at)`;
  }
  if (kind === 'decimal') {
    return js`${readShortDecimal}(text, at)`;
  }
  if (kind === 'date') {
    return js`${readString}(text, at, false)`;
  }
  return primitive === 'string' ? js`${readString}(text, at, true)` : js`${readScalar}(text, at)`;
}

const startCode = (opener: number): Code => js`
    if (text.charCodeAt(at) !== ${opener}) return ${readScalar}(text, at);
    if (levels <= 0) return;`;

/** A loop over the entries of a container, each of which `entry` reads. */
const entriesCode = (closer: number, entry: Code): Code => js`
    if (text.charCodeAt(++at) === ${closer}) at++;
    else {
      do {${entry}
      } while (text.charCodeAt(at++) === ${COMMA});
      if (text.charCodeAt(at - 1) !== ${closer}) return;
    }
    ${cursor}.at = at;`;

function listReader(item: Schema, codeOf: ReadCode): Reader | undefined {
  const read = codeOf(item);
  const entry = js`
        const item = ${read};
        if (item === undefined) return;
        items.push(item);
        at = ${cursor}.at;`;
  return (
    read &&
    compileReader(js`${startCode(OPEN_BRACKET)}
    const items = [];${entriesCode(CLOSE_BRACKET, entry)}
    return items;`)
  );
}

function memberCode(name: string, value: Code, read: Code): Code {
  const key = `"${name}":`;
  // The second character comes first, since it tells most keys apart.
  const offsets = [...Array(key.length).keys()].sort((first, second) => +(first === 0) - +(second === 0));
  const tests = offsets.map((offset) => js`text.charCodeAt(at + ${offset}) === ${key.charCodeAt(offset)}`);
  return js`
        if ${allOf(tests)} {
          at += ${key.length};
          if ((${value} = ${read}) === undefined) return;
          at = ${cursor}.at;
          continue;
        }`;
}

function modelReader(model: Model, plan: Plan, codeOf: ReadCode): Reader | undefined {
  const shape = model.shape();
  const fields = bindLoadedFields(shape, plan).map((bound, index) => ({
    bound,
    value: js`value${index}`,
    // A maker gets the input as it was sent, whatever the field's type.
    read: bound.field.maker || bound.field.oneOrMany ? undefined : codeOf(bound.field.type),
  }));
  const isSimple = fields.every(
    (each) =>
      each.read &&
      JSON.stringify(each.bound.from) === `"${each.bound.name}"` &&
      !hasInheritedName(each) &&
      !each.bound.field.aliases,
  );
  if (!isSimple || !fields.length || unknownKeysOf(shape, plan) !== 'strip') {
    return undefined;
  }

  const entry = js`${fields.map(({ bound, value, read }) => memberCode(bound.name, value, read!))}
        at = ${skipMembers}(text, at, levels - 1, ${otherMembers(fields.map(({ bound }) => bound.name))});
        if (at === ${NOWHERE}) return;`;
  return compileReader(js`${startCode(OPEN_BRACE)}
    let ${joined(
      fields.map(({ value }) => value),
      js`, `,
    )};${entriesCode(CLOSE_BRACE, entry)}
    return { ${fields.map(({ bound, value }) => js`${bound.name}: ${value}, `)}};`);
}

function readersFor(plan: Plan): ReadCode {
  const readers = new Map<Schema, Reader | undefined>();
  const codeOf: ReadCode = (schema) => {
    if (isLeaf(schema)) {
      return leafCode(schema);
    }
    if (schema.kind === 'nullable' || schema.kind === 'custom') {
      return codeOf(schema.children[0]);
    }
    // The data of a union, a record or `asAny` is needed whole, which `JSON.parse` gives faster.
    if (schema.kind !== 'model' && !isList(schema)) {
      return undefined;
    }
    if (!readers.has(schema)) {
      // A type that contains itself meets this stand-in.
      readers.set(schema, (text, at, levels) => readers.get(schema)?.(text, at, levels));
      readers.set(
        schema,
        schema.kind === 'model' ? modelReader(schema, plan, codeOf) : listReader(schema.children[0], codeOf),
      );
    }
    const reader = readers.get(schema);
    return reader && js`${reader}(text, at, levels - 1)`;
  };
  return codeOf;
}

/** Gives the data that a load needs of JSON text, or undefined. */
export type ReadText = (text: string, run: Run) => unknown;

/** Generates the reader of a type's compact JSON text, if the plan reads only declared keys by their exact names. */
export function generateReader(schema: Schema, plan: Plan): ReadText | undefined {
  const holdsClass = schemasIn(schema).some(({ kind }) => kind === 'model');
  const isExact = !plan.coerce && !plan.options.looseKeys;
  const code = holdsClass && isExact ? readersFor(plan)(schema) : undefined;
  const read = code && compileReader(js`return ${code};`);
  if (!read) {
    return undefined;
  }
  return (text, run) => {
    if (limitOf(run, 'maxDigits') < MOST_DIGITS) {
      return undefined;
    }
    try {
      const data = read(text, 0, run.maxDepth + 1);
      return cursor.at === text.length || /^[\t\n\r ]+$/.test(text.slice(cursor.at)) ? data : undefined;
    } catch {
      // A string was no JSON, or the text outgrew a stack.
      return undefined;
    }
  };
}
