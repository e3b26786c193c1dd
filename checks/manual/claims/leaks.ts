// The table of what still carries a writeOnly value: each row's way must be seen to carry it.
import { deepStrictEqual, ok } from 'node:assert';
import { Console } from 'node:console';
import { PassThrough } from 'node:stream';
import { inspect } from 'node:util';
import { asAny, asClass, asLiteral, asString, clone, dumpInput, encode, load, property } from 'modelith';
import { dumpQuery, toStructure, tryLoad, valid } from 'modelith';

declare const rows: string[][];

const SECRET = 'paper moon';

class User {
  @asString() @property({ writeOnly: true }) password = SECRET;
}
class SelfShown extends User {
  [inspect.custom]() {
    return { ...this };
  }
}
class Other {
  @asString() password!: string;
}
class Quoting {
  @valid.lambda((text: string) => [`${text} is weak`]) @property({ writeOnly: true }) password = SECRET;
}
class Listed {
  @asLiteral(SECRET) @property({ writeOnly: true }) password!: string;
}
const user = new User();

function printedBy(print: (console: Console) => void): string {
  const stream = new PassThrough();
  print(new Console(stream));
  return String(stream.read());
}

// By the first words of the row. Each gives the results of all the ways that the row names.
const ways: Record<string, unknown[]> = {
  '`user.password`': [user.password],
  '`{ ...user }`': [{ ...user }],
  '`JSON.stringify': [JSON.stringify(user)],
  '`structuredClone': [structuredClone(user)],
  '`console.dir': [printedBy((console) => console.dir(user)), printedBy((console) => console.table([user]))],
  'A class with its own': [new SelfShown()],
  '`clone': [clone(user).password, load(asAny(), user).password],
  '`dumpInput': [dumpInput(user), dumpQuery(user).get('password')],
  '`toStructure': [toStructure(user)],
  '`encode': [Buffer.from(encode(User, user)).toString(), asClass(User).toLiteral(user)],
  '`load(Other': [load(Other, user)],
  'The message of your own rule': [tryLoad(Quoting, {})],
  'The members of': [tryLoad(Listed, { password: 'a guess' })],
};

const shows = (value: unknown): boolean => inspect(value, { depth: null }).includes(SECRET);

ok(!shows(user));
deepStrictEqual(rows.length, Object.keys(ways).length);
for (const [index, [start, results]] of Object.entries(ways).entries()) {
  ok(rows[index][0].startsWith(start) && results.every(shows), start);
}
