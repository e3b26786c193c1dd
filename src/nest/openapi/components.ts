import { describeType, modelOf, type Options, type Schema, type Type, wireNameOf } from '../../engine';
import { cached, type Callable, type Dictionary } from '../../support';
import { schemaOptionsOf } from '../routes/swagger-metadata';
import { withSwaggerAnnotations } from './annotations';
import { isIgnored, joinedSchema } from './joined-schema';
import { publishSchema } from './publish-model';

/** Whether a value is read from a request or written to a response. */
export type Direction = 'input' | 'output';

/** The groups of a request or response. */
export type Groups = readonly string[];

/** A model under one set of groups. */
interface Component extends Partial<Record<Direction, Dictionary>> {
  type: Callable;
  /** Swagger takes each component from a class: the model, or a blank one if the model has a component already. */
  carrier: Callable;
  name: string | undefined;
  suffix: string;
  /** Whether it is the input of a model whose output has a schema of its own. */
  isInputHalf: boolean;
}

/** The `$ref` of a component. */
export const pathOf = (name: string): string => `#/components/schemas/${name}`;

const blankClass = (): Callable => class {};

function withoutIgnored(schema: Dictionary): Dictionary {
  const read = Object.entries<Dictionary>(schema.properties).filter(([, property]) => !isIgnored(property));
  return { ...schema, properties: Object.fromEntries(read) };
}

const isShown = (own: Groups | undefined, groups: Groups): boolean => !own || own.some((name) => groups.includes(name));

/** The models of one OpenAPI document: their names, and their schemas in the directions that routes use. */
export class Components {
  private readonly models = new Map<Callable, Map<string, Component>>();
  private readonly others = new Map<string, Callable>();
  private readonly takenNames: Set<string>;
  private reached = new Set<Callable>();

  /**
   * `options.groups` are those under which a model has its plain name. A field in `optionalGroups` is never required.
   * The models in `split` get a second schema, for input.
   */
  constructor(
    takenNames: string[],
    private readonly options: Pick<Options, 'naming' | 'unknown'> & { groups: Groups },
    private readonly optionalGroups: Groups,
    private readonly split = new Map<Callable, Set<string>>(),
  ) {
    this.takenNames = new Set(takenNames);
  }

  /** A type's schema, in which each class is a reference. */
  schemaOf(type: Type, io: Direction, groups = this.options.groups): Dictionary {
    const { schema, models } = this.describe(type, io, groups);
    this.add(models, io, groups);
    return schema;
  }

  /** A class's own input schema, for a query that is spread over parameters. The class becomes no component. */
  inlineSchemaOf(type: Callable, groups = this.options.groups): Dictionary {
    const { schema, models } = this.describe(type, 'input', groups);
    const own = models.get(type)!;
    const isRecursive = JSON.stringify([...models.values()]).includes(`"${schema.$ref}"`);
    if (!isRecursive) {
      models.delete(type);
    }
    this.add(models, 'input', groups);
    return this.annotate(type, withoutIgnored(own));
  }

  /** The types of a class's fields, by wire name. */
  fieldTypesOf(type: Callable): Map<string, Schema> {
    const shape = modelOf(type).shape();
    return new Map(shape.fields.map((field) => [wireNameOf(field, shape, this.options), field.type]));
  }

  /** Whether a type holds a file, at any depth. */
  holdsFile(type: Type, groups = this.options.groups): boolean {
    const { schema, models } = this.describe(type, 'input', groups);
    return JSON.stringify([schema, ...models.values()]).includes('"format":"binary"');
  }

  /** The models that are both read and written, each with the suffixes of the groups under which it is. */
  usedBothWays(): Map<Callable, Set<string>> {
    const bothWays = (variants: Map<string, Component>): string[] =>
      [...variants.values()].filter(({ input, output }) => input && output).map(({ suffix }) => suffix);
    return new Map([...this.models].map(([type, variants]) => [type, new Set(bothWays(variants))]));
  }

  /** The reference to a schema that is no model's. The first one under a name stands. */
  named(name: string, schema: Dictionary): Dictionary {
    const carrier = cached(this.others, name, () => {
      const blank = blankClass();
      publishSchema(blank, name, schema);
      return blank;
    });
    this.reached.add(carrier);
    return { $ref: pathOf(name) };
  }

  /** The classes that carry the components which the schemas made during `work` refer to, at any depth. */
  reachedBy(work: () => void): Callable[] {
    this.reached = new Set();
    work();
    return [...this.reached];
  }

  /**
   * Gives Swagger every model so far, and returns the carriers of their aliases. `getSchemaPath` knows
   * nothing of `@modelOptions({ name })`, so a model is also published under its class's name if `isMentioned`.
   */
  publish(isMentioned: (path: string) => boolean): Callable[] {
    const components = [...this.models.values()].flatMap((variants) => [...variants.values()]);
    const aliases: Callable[] = [];
    for (const { type, carrier, name, input, output, isInputHalf } of components.filter(
      (each) => each.input ?? each.output,
    )) {
      const both = input && output ? joinedSchema(type, input, output, this.options) : (input ?? output)!;
      const schema = { ...this.annotate(type, isInputHalf ? withoutIgnored(both) : both), ...schemaOptionsOf(type) };
      publishSchema(carrier, name!, schema);
      if (carrier === type && !this.takenNames.has(type.name) && isMentioned(pathOf(type.name))) {
        aliases.push(...this.reachedBy(() => this.named(type.name, schema)));
      }
    }
    return aliases;
  }

  private annotate(type: Callable, schema: Dictionary): Dictionary {
    return withSwaggerAnnotations(type, schema, this.options, (name, named) => this.named(name, named));
  }

  private describe(type: Type, io: Direction, groups: Groups): ReturnType<typeof describeType> {
    const refTo = (model: Callable): string => pathOf(this.nameOf(this.componentOf(model, groups, io)));
    const described = describeType(type, { ...this.options, target: 'openapi-3.0', io, groups, refTo });
    for (const [model, schema] of this.optionalGroups.length ? described.models : []) {
      if (this.isUsual(model, groups)) {
        this.makeGroupedOptional(model, schema);
      }
    }
    return described;
  }

  /** Whether such a field is there depends on who calls. */
  private makeGroupedOptional(type: Callable, schema: Dictionary): void {
    const shape = modelOf(type).shape();
    const grouped = shape.fields.filter((field) => field.groups).map((field) => wireNameOf(field, shape, this.options));
    schema.required = schema.required?.filter((name: string) => !grouped.includes(name));
    if (!schema.required?.length) {
      delete schema.required;
    }
  }

  private add(models: Map<Callable, Dictionary>, io: Direction, groups: Groups): void {
    for (const [type, schema] of models) {
      const component = this.componentOf(type, groups, io);
      component[io] = schema;
      this.reached.add(component.carrier);
      // For the enums that it names.
      this.annotate(type, schema);
    }
  }

  /** Whether a class, or one inside it, has other fields under these groups than under the usual ones. */
  private differsUnder(type: Callable, groups: Groups): boolean {
    const usual = this.options.groups;
    const all = { target: 'openapi-3.0', groups: [...usual, ...groups], refTo: () => '' } as const;
    const classes = (['input', 'output'] as const).flatMap((io) => [
      ...describeType(type, { ...all, io }).models.keys(),
    ]);
    const fields = classes.flatMap((each) => modelOf(each).shape().fields);
    return fields.some((field) => isShown(field.groups, groups) !== isShown(field.groups, usual));
  }

  private isUsual(type: Callable, groups: Groups): boolean {
    return groups === this.options.groups || !this.differsUnder(type, groups);
  }

  private componentOf(type: Callable, groups: Groups, io: Direction): Component {
    const ofGroups = this.isUsual(type, groups) ? '' : `_${[...groups].sort().join('_') || 'ungrouped'}`;
    const isInputHalf = io === 'input' && !!this.split.get(type)?.has(ofGroups);
    const suffix = isInputHalf ? `Input${ofGroups}` : ofGroups;
    const variants = cached(this.models, type, () => new Map());
    return cached(variants, suffix, () => ({
      type,
      carrier: suffix ? blankClass() : type,
      name: undefined,
      suffix,
      isInputHalf,
    }));
  }

  private nameOf(component: Component): string {
    const { type, suffix } = component;
    return (component.name ??= this.freeName(
      (schemaOptionsOf(type).name ?? modelOf(type).shape().name ?? type.name) + suffix,
    ));
  }

  private freeName(wanted: string): string {
    // OpenAPI allows only these characters in a component's name.
    const base = wanted.replace(/[^\w.-]/g, '_') || 'Model';
    let name = base;
    for (let count = 2; this.takenNames.has(name); count++) {
      name = base + count;
    }
    this.takenNames.add(name);
    return name;
  }
}
