import type { Random } from '../../support/random/choices';
import { NEST, withImports } from './imports';
import { ODD_VALUES, randomRules, type Sort, SORTS } from './random-fields';

/** A generated field. It has a sort, or holds a class. */
export interface RandomField {
  key: string;
  wireName: string;
  sort?: Sort;
  nested?: RandomClass;
  isList: boolean;
  /** With those that it inherits. */
  decorators: string[];
  isPartial?: boolean;
  /** Its annotation has null. */
  isNullable?: boolean;
}

/** A generated class, with the fields that it inherits. */
export interface RandomClass {
  name: string;
  fields: RandomField[];
}

/** A file that exports its classes. The last of them is a route's body, or has a `write`, or both. */
export interface RandomFile {
  text: string;
  root: RandomClass;
  isValidated: boolean;
}

const EXPOSURES = [
  'Exclude()',
  'Exclude({ toPlainOnly: true })',
  'Exclude({ toClassOnly: true })',
  'Expose()',
  "Expose({ groups: ['admin'] })",
  "Expose({ name: 'WIRE' })",
];

class Writer {
  readonly declarations: string[] = [];
  private count = 0;

  constructor(
    private readonly random: Random,
    private readonly prefix: string,
    private readonly isValidated: boolean,
    private readonly isWritten: boolean,
  ) {}

  /** Declares a class, after those that it needs. */
  declare(depth: number, mayHaveInitials = true): RandomClass {
    const { random } = this;
    const { heritage, inherited } = depth < 2 && random.oneIn(3) ? this.base(depth) : { heritage: '', inherited: [] };
    const added = [this.field(depth), ...random.some(2, () => this.field(depth))];
    const lines = added.map((field) => this.line(field, field.decorators, mayHaveInitials));
    const fields = [...inherited, ...added];
    const again = inherited.find(({ key, sort }) => sort && key !== 'flag' && random.oneIn(3));
    if (again) {
      const decorators = this.isValidated ? randomRules(random, again.sort, again.isList) : [random.pick(EXPOSURES)];
      const own = decorators.filter((each) => !each.includes('WIRE'));
      lines.push(this.line(again, own, false));
      fields[fields.indexOf(again)] = { ...again, decorators: [...again.decorators, ...own] };
    }
    if (this.isValidated && !fields.some(({ key }) => key === 'flag')) {
      lines.push('@IsOptional() @IsBoolean() flag?: boolean;');
      fields.push({ key: 'flag', wireName: 'flag', isList: false, decorators: ['IsOptional()'] });
    }
    if (!this.isValidated && random.oneIn(3)) {
      lines.push(`${random.oneIn(3) ? '' : '@Expose() '}get computed${this.count++}(): string { return 'computed'; }`);
    }
    const name = `${this.prefix}C${this.count++}`;
    const mark = !this.isValidated && random.oneIn(4) ? '@Exclude()\n' : '';
    // An index signature keeps a class as it is, so that the others have relatives of both kinds.
    lines.push(...(random.oneIn(8) ? ['[key: symbol]: unknown;'] : []));
    this.declarations.push(`${mark}export class ${name}${heritage} {\n  ${lines.join('\n  ')}\n}`);
    return { name, fields };
  }

  private base(depth: number): { heritage: string; inherited: RandomField[] } {
    const kind = this.random.pick(['', '', 'PartialType', 'PickType', 'OmitType']);
    const { name, fields } = this.declare(depth + 1, kind !== 'PartialType');
    const [{ key }] = fields;
    if (kind === 'PartialType') {
      return {
        heritage: ` extends PartialType(${name})`,
        inherited: fields.map((each) => ({ ...each, isPartial: true })),
      };
    }
    const inherited = fields.filter((each) => !kind || (each.key === key) === (kind === 'PickType'));
    return { heritage: kind ? ` extends ${kind}(${name}, ['${key}'] as const)` : ` extends ${name}`, inherited };
  }

  private field(depth: number): RandomField {
    const { random } = this;
    const key = `f${this.count++}`;
    const isList = random.oneIn(4);
    const nested = depth < 2 && random.oneIn(6) ? this.declare(depth + 1) : undefined;
    const sort = nested ? undefined : random.pick([...SORTS, ...SORTS.slice(-6)]);
    const decorators = this.isValidated && !random.oneIn(10) ? randomRules(random, sort, isList) : [];
    const hasRules = decorators.length > 0;
    if (nested) {
      decorators.push(`Type(() => ${nested.name})`);
      decorators.push(...(this.isValidated ? [`ValidateNested(${isList ? '{ each: true }' : ''})`] : []));
    }
    if (this.isValidated && sort?.converter && (random.oneIn(3) || sort.converter === 'Date')) {
      decorators.push(`Type(() => ${sort.converter})`);
    }
    // A transform that throws on a field which is then stripped is a crash, and no verdict.
    if (hasRules && sort?.transforms.length && !isList && random.oneIn(5)) {
      const code = random.pick(sort.transforms);
      const direction = this.isWritten ? ', { toClassOnly: true }' : '';
      decorators.push(code.startsWith('@') ? code.slice(1) : `Transform(${code}${direction})`);
    }
    if (random.oneIn(this.isValidated ? 10 : 2)) {
      decorators.push(random.pick(EXPOSURES).replace('WIRE', `wire_${key}`));
    }
    const wireName = decorators.some((each) => each.includes('wire_')) ? `wire_${key}` : key;
    return { key, wireName, sort, nested, isList, decorators, isNullable: random.oneIn(3) };
  }

  private line(field: RandomField, own: string[], mayHaveInitial: boolean) {
    const { key, sort, nested, isList, isNullable, decorators: all } = field;
    const type = `${sort?.annotation ?? nested!.name}${isList ? '[]' : ''}${isNullable ? ' | null' : ''}`;
    const hasInitial = mayHaveInitial && /^(string|number|boolean)$/.test(type) && this.random.oneIn(6);
    const mark = all.includes('IsOptional()') || all.includes('IsShortOrAbsent()') ? '?' : '!';
    const declared = hasInitial ? `${key}: ${type} = ${JSON.stringify(sort!.good[0])}` : `${key}${mark}: ${type}`;
    return `${own.map((each) => `@${each} `).join('')}${own === all ? '' : 'declare '}${declared};`;
  }
}

const writeFunction = (name: string) => `
export const write = (value: ${name}, groups: string[]) => JSON.stringify(instanceToPlain(value, { groups }));`;

/** A file of class-validator and class-transformer code. */
export function randomFile(random: Random, prefix: string): RandomFile {
  const isValidated = !random.oneIn(4);
  const isWritten = !isValidated || random.oneIn(4);
  const writer = new Writer(random, prefix, isValidated, isWritten);
  const root = writer.declare(0);
  const body = [
    ...writer.declarations,
    isValidated ? `export class Routes { take(@Body() body: ${root.name}) {} }` : '',
    isWritten ? writeFunction(root.name) : '',
  ].join('\n');
  const shared = ['IsShort', 'IsShortOrAbsent', 'Level', 'Shortened', 'Size'];
  return { text: withImports(body, { ...NEST, './shared': shared }), root, isValidated };
}

/** JSON that a client may send for a class. About one value in `odds` is odd. */
export function randomInput(random: Random, { fields }: RandomClass, odds: number): object {
  function valueOf({ key, sort, nested }: RandomField): unknown {
    // Conditions read the flag, and see only what could be loaded.
    if (key === 'flag') {
      return random.pick([true, false, undefined]);
    }
    if (random.oneIn(odds)) {
      return random.pick(ODD_VALUES);
    }
    return nested ? randomInput(random, nested, odds) : random.pick(sort!.good);
  }
  const entries = fields.map((field) => {
    const isList = field.isList !== (field.key !== 'flag' && random.oneIn(4 * odds));
    const value = isList && !random.oneIn(odds) ? random.some(3, () => valueOf(field)) : valueOf(field);
    return [random.oneIn(8 * odds) ? field.key : field.wireName, value];
  });
  return JSON.parse(
    JSON.stringify(Object.fromEntries([...entries, ...(random.oneIn(2 * odds) ? [['extra', 1]] : [])])),
  );
}

/** An instance with a good value in every field. */
export function filledInstance(classes: Record<string, any>, { name, fields }: RandomClass): object {
  const instance = new classes[name]();
  for (const { key, sort, nested, isList } of fields) {
    const good = sort?.annotation === 'Date' ? new Date(0) : (sort?.good[0] ?? true);
    const value = nested ? filledInstance(classes, nested) : good;
    instance[key] = isList ? [value] : value;
  }
  return instance;
}
