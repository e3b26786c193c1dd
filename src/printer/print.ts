import { isAmbiguous } from './ambiguity';
import { type Description, hasNull, type LeafKind, type Literal, withoutNull } from './description';

/** How code refers to a class or an enum. */
export interface Reference {
  code: string;
  /** False if it may not exist yet when the code runs: it is declared later, or its import is part of a cycle. */
  isDefined: boolean;
  /** The function that makes a type of a class that is no model, such as `asValidated`. */
  wrapper?: string;
}

/** Gives the printer its names. So the caller learns what there is to import. */
export interface Names<Named> {
  /** The code for an export of modelith, such as `asArray`. */
  api(name: string): string;
  /** Undefined if the class or enum cannot be used here. */
  of(named: Named): Reference | undefined;
  /** The field whose literal tells these classes apart. */
  tagOf?(classes: Named[]): string | undefined;
  /** Writes a string literal. By default it has single quotes. */
  quote?(text: string): string;
}

const LEAVES: Record<Exclude<LeafKind, 'null'>, string> = {
  string: 'asString',
  number: 'asNumber',
  integer: 'asInteger',
  boolean: 'asBoolean',
  bigint: 'asBigInt',
  date: 'asDate',
  regexp: 'asRegExp',
  bytes: 'asBytes',
  file: 'asFile',
  any: 'asAny',
};

/** A string literal, in single quotes unless the text has a quote. */
export function quoted(text: string): string {
  const json = JSON.stringify(text);
  return /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}

/** The code of one type. A printer is used once, and is spoilt by any part that cannot be said. */
class Printer<Named> {
  isSpoilt = false;

  constructor(private readonly names: Names<Named>) {}

  call(name: string, ...parts: string[]): string {
    return `${this.names.api(name)}(${parts.join(', ')})`;
  }

  type(type: Description<Named>): string {
    switch (type.kind) {
      case 'literal':
        return this.call('asLiteral', ...type.values.map((value) => this.literal(value)));
      case 'null':
        return this.call('asLiteral', 'null');
      case 'enum':
        return this.named(type.of, (code) => this.enumeration(code, type.members));
      case 'class':
        return this.named(type.of, (code) => code);
      case 'array':
        return this.call('asArray', this.type(type.item));
      case 'set':
        return this.call('asSet', this.type(type.item));
      case 'record':
        return this.call('asRecord', this.type(type.item), ...(type.key ? [`{ keys: ${this.type(type.key)} }`] : []));
      case 'map':
        return this.call('asMap', this.type(type.key), this.type(type.item));
      case 'tuple':
        return this.call('asTuple', this.list(type.members));
      case 'union':
        return hasNull(type) ? this.call('asNullable', this.type(withoutNull(type))) : this.union(type.members);
      case 'other':
        return this.spoil();
      case 'string':
      case 'number':
      case 'integer':
      case 'boolean':
      case 'bigint':
      case 'date':
      case 'regexp':
      case 'bytes':
      case 'file':
      case 'any':
        return this.call(LEAVES[type.kind]);
    }
  }

  private spoil(): string {
    this.isSpoilt = true;
    return '';
  }

  private literal(value: Literal): string {
    return typeof value === 'string' ? (this.names.quote ?? quoted)(value) : String(value);
  }

  private list(types: Description<Named>[]): string {
    return `[${types.map((type) => this.type(type)).join(', ')}]`;
  }

  private named(named: Named, use: (code: string) => string): string {
    const reference = this.names.of(named);
    if (!reference) {
      return this.spoil();
    }
    const code = reference.wrapper ? `${reference.wrapper}(${reference.code})` : use(reference.code);
    return reference.isDefined ? code : `() => ${code}`;
  }

  private enumeration(code: string, members: string[] | undefined): string {
    const memberOf = (name: string): string =>
      /^[A-Za-z_$][\w$]*$/.test(name) ? `${code}.${name}` : `${code}[${this.literal(name)}]`;
    return members ? this.call('asLiteral', ...members.map(memberOf)) : this.call('asEnum', code);
  }

  private union(members: Description<Named>[]): string {
    if (isAmbiguous(members)) {
      return this.spoil();
    }
    const classes = members.flatMap((member) => (member.kind === 'class' ? [member.of] : []));
    if (classes.length < 2) {
      return this.call('asUnion', this.list(members));
    }
    // The first class that loads would drop the keys that only a later one declares.
    const tag = classes.length === members.length ? this.names.tagOf?.(classes) : undefined;
    const options = tag === undefined ? `{ match: ${this.literal('best')} }` : `{ tag: ${this.literal(tag)} }`;
    return this.call('asUnion', this.list(members), options);
  }
}

function printed<Named>(names: Names<Named>, print: (printer: Printer<Named>) => string): string | undefined {
  const printer = new Printer(names);
  const code = print(printer);
  return printer.isSpoilt ? undefined : code;
}

/** The code of a type as an argument: `User`, `[User]` or `asSet(asString())`. Undefined if none says it exactly. */
export function printType<Named>(type: Description<Named>, names: Names<Named>): string | undefined {
  const isListOfClass = type.kind === 'array' && type.item.kind === 'class';
  return printed(names, (printer) => (isListOfClass ? `[${printer.type(type.item)}]` : printer.type(type)));
}

/** The code of a type as a decorator, without its `@`: `asClass(User)`. Undefined if none says it exactly. */
export function printDecorator<Named>(type: Description<Named>, names: Names<Named>): string | undefined {
  return printed(names, (printer) => {
    const code = printer.type(type);
    if (type.kind === 'class' && !names.of(type.of)?.wrapper) {
      return printer.call('asClass', code);
    }
    return code.startsWith('() =>') ? printer.call('property', `{ type: ${code} }`) : code;
  });
}
