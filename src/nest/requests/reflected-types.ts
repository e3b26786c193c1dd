import { asEnum } from '../../as/leaves';
import { declaredSchema, isLeaf, resolveHint, type Type } from '../../engine';
import { type Callable, type Dictionary, lineageOf } from '../../support';

/** What takes the place of each of Nest's mapped types. */
export const REPLACEMENTS: Record<string, string> = {
  Partial: 'partialOf',
  Pick: 'pickOf',
  Omit: 'omitOf',
  Intersection: 'mergeOf',
};

const STATE_THE_TYPE = 'Give it its type, as in new ModelPipe({ type: Item })';

/** A parameter's reflected type, if it says enough to load by: a class that modelith knows, or a primitive. */
export function loadableType(reflected: unknown): Type | undefined {
  if (typeof reflected !== 'function') {
    return undefined;
  }
  const schema = resolveHint(reflected);
  return schema.kind === 'model' || isLeaf(schema) ? (reflected as Type) : undefined;
}

/** An enum's type. swc reflects an imported enum as the enum itself. */
export function reflectedEnum(reflected: unknown): Type | undefined {
  const isEnum = typeof reflected === 'object' && resolveHint(reflected).kind === 'enum';
  return isEnum ? asEnum(reflected as Dictionary) : undefined;
}

/** Whether a reflected type is a class with declared fields. */
export const isModelClass = (reflected: unknown): reflected is Callable =>
  typeof reflected === 'function' && declaredSchema(reflected.prototype)?.kind === 'model';

/** Whether a reflected type is one of the program's classes, and modelith knows nothing of it. */
export const isForeignClass = (reflected: unknown): reflected is Callable =>
  typeof reflected === 'function' &&
  !declaredSchema(reflected.prototype) &&
  (globalThis as Dictionary)[reflected.name] !== reflected;

/** The static method that `@bridged()` gives a class. */
const NEEDS_FALLBACK = Symbol.for('modelith.needsFallback');

/** Whether a reflected type is a model that class-validator and class-transformer know too. */
export const isBridged = (reflected: unknown): boolean =>
  typeof reflected === 'function' && NEEDS_FALLBACK in reflected;

/** Whether a bridged class says something that only those libraries can do, such as a rule of their own. */
export const needsFallback = (reflected: any): boolean => isBridged(reflected) && reflected[NEEDS_FALLBACK]();

function classValidatorRulesOf(type: Callable): Dictionary[] {
  const storage = (globalThis as Dictionary).classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(type, undefined, false, false) ?? [];
}

/** The fields of a class-validator class that are reflected as a model, which that library cannot check. */
export function modelFieldsOf(type: Callable): string[] {
  const keys = new Set<string>(classValidatorRulesOf(type).map((rule) => rule.propertyName));
  return [...keys].filter((key) => {
    const reflected = Reflect.getMetadata('design:type', type.prototype, key);
    return isModelClass(reflected) && !hasClassValidatorRules(reflected);
  });
}

/** Whether class-validator has a rule for a class. */
export function hasClassValidatorRules(type: Callable): boolean {
  const rules = classValidatorRulesOf(type);
  // Nest's `PartialType` adds `@IsOptional()` to any field, a model's too.
  return nestMappingOf(type) ? rules.some((rule) => rule.type !== 'conditionalValidation') : rules.length > 0;
}

/** Which of Nest's mapped types a class is built on. They leave no mark, and rename their classes, so the source tells. */
export function nestMappingOf(reflected: unknown): string | undefined {
  if (typeof reflected !== 'function' || !reflected.prototype) {
    return undefined;
  }
  const sources = lineageOf(reflected.prototype).map((link) => String(link.constructor));
  const mapped = sources.find((source) => /^class \w+ \{[^]*inheritPropertyInitializers/.test(source));
  return mapped && /^class (Partial|Pick|Omit|Intersection)/.exec(mapped)?.[1];
}

/** Why nothing in modelith would check a parameter of this reflected type, and the fix. Undefined if it is checked. */
export function whyUnchecked(reflected: unknown): string | undefined {
  const name = (reflected as Callable | undefined)?.name;
  const mapping = nestMappingOf(reflected);
  if (mapping) {
    const fix = `Use ${REPLACEMENTS[mapping]} from modelith`;
    return `is ${name}, built on Nest's ${mapping}Type, which drops what modelith declares. ${fix}`;
  }
  if (loadableType(reflected)) {
    return undefined;
  }
  if (isForeignClass(reflected)) {
    return hasClassValidatorRules(reflected)
      ? `is ${name}, which only class-validator can check. Pass forRoot({ fallback: { pipe: new ValidationPipe() } })`
      : `is ${name}, which declares nothing. Decorate its fields, as with @property()`;
  }
  if (reflected === Array) {
    return 'is reflected as Array, without its items. Give it new ModelPipe({ type: [Item] })';
  }
  if (reflected === Function) {
    return `is reflected as Function, as a class from "import type" is. Import the class as a value`;
  }
  return name
    ? `is reflected as ${name}, which says nothing of its content. ${STATE_THE_TYPE}`
    : `has no reflected type, as without emitDecoratorMetadata or in an import cycle. ${STATE_THE_TYPE}`;
}
