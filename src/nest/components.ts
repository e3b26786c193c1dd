import { cached, type Callable, describeType, type Dictionary, modelOf, type Type, wireNameOf } from '../engine/index';
import { annotated, withSwaggerAnnotations } from './publish-model';
import { schemaOptionsOf } from './swagger-metadata';

/** Whether a value is read from a request or written to a response. */
export type Direction = 'input' | 'output';

/** Under `unknown: 'reject'`, an input schema lists the fields that `load` ignores, with no type, so as to allow them. */
const isIgnored = (property: Dictionary): boolean => !!property.readOnly;

/** One schema for both directions, as OpenAPI has it: a one-way field is marked, and required only in its direction. */
function joined(type: Callable, input: Dictionary, output: Dictionary): Dictionary {
  const shape = modelOf(type).shape();
  const properties: [string, Dictionary][] = [];
  const required: string[] = [];
  for (const name of shape.fields.map((field) => wireNameOf(field, shape, {}))) {
    const isRead = Object.hasOwn(input.properties, name) && !isIgnored(input.properties[name]);
    const isWritten = Object.hasOwn(output.properties, name);
    if (!isRead && !isWritten) {
      continue;
    }
    const source = isRead ? input : output;
    const mark = isRead && isWritten ? {} : { [isRead ? 'writeOnly' : 'readOnly']: true };
    properties.push([name, annotated(source.properties[name], mark)]);
    if (source.required?.includes(name)) {
      required.push(name);
    }
  }
  return { ...input, properties: Object.fromEntries(properties), ...(required.length && { required }) };
}

/** The models of one OpenAPI document: their names, and their schemas in the directions that routes use. */
export class Components {
  private readonly names = new Map<Callable, string>();
  private readonly schemas = new Map<Callable, Partial<Record<Direction, Dictionary>>>();
  private readonly takenNames: Set<string>;
  private reached = new Set<Callable>();

  constructor(takenNames: string[]) {
    this.takenNames = new Set(takenNames);
  }

  /** A type's schema, in which each class is a reference. */
  schemaOf(type: Type, io: Direction): Dictionary {
    const { schema, models } = this.describe(type, io);
    this.add(models, io);
    return schema;
  }

  /** A class's own input schema, for a query that is spread over parameters. The class becomes no component. */
  inlineSchemaOf(type: Callable): Dictionary {
    const { models } = this.describe(type, 'input');
    const own = models.get(type)!;
    const isRecursive = JSON.stringify([...models.values()]).includes(`"${this.referenceTo(type)}"`);
    if (!isRecursive) {
      models.delete(type);
    }
    this.add(models, 'input');
    const read = Object.entries<Dictionary>(own.properties).filter(([, property]) => !isIgnored(property));
    return withSwaggerAnnotations(type, { ...own, properties: Object.fromEntries(read) });
  }

  /** The models that the schemas made during `work` refer to, at any depth. */
  reachedBy(work: () => void): Callable[] {
    this.reached = new Set();
    work();
    return [...this.reached];
  }

  /** Every component so far. */
  all(): { type: Callable; name: string; schema: Dictionary }[] {
    return [...this.schemas].map(([type, { input, output }]) => {
      const schema = input && output ? joined(type, input, output) : (input ?? output)!;
      return { type, name: this.nameOf(type), schema: withSwaggerAnnotations(type, schema) };
    });
  }

  private describe(type: Type, io: Direction): { schema: Dictionary; models: Map<Callable, Dictionary> } {
    return describeType(type, { target: 'openapi-3.0', io, refTo: (model) => this.referenceTo(model) });
  }

  private add(models: Map<Callable, Dictionary>, io: Direction): void {
    for (const [type, schema] of models) {
      this.schemas.set(type, { ...this.schemas.get(type), [io]: schema });
      this.reached.add(type);
    }
  }

  private referenceTo(type: Callable): string {
    return `#/components/schemas/${this.nameOf(type)}`;
  }

  private nameOf(type: Callable): string {
    return cached(this.names, type, () => {
      const wanted: string = schemaOptionsOf(type).name ?? modelOf(type).shape().name ?? type.name;
      // OpenAPI allows only these characters in a component's name.
      const base = wanted.replace(/[^\w.-]/g, '_') || 'Model';
      let name = base;
      for (let count = 2; this.takenNames.has(name); count++) {
        name = base + count;
      }
      this.takenNames.add(name);
      return name;
    });
  }
}
