import { type ClassConstructor, type ClassTransformOptions, instanceToPlain, plainToInstance } from 'class-transformer';
import { type FieldType, fieldTypeOf } from '../as/field-type';
import {
  ANY,
  attempt,
  customOf,
  factory,
  FAILED,
  failedSince,
  failInstance,
  failType,
  misdeclared,
  type Plan,
  type Run,
  type Schema,
  type Step,
} from '../engine/layers';
import { type Callable, isKeyed, isObject, isPlain } from '../support';
import { holdingTheirs } from './nesting';
import { adopt } from './register';
import { metadataOf } from './storage';
import { checkingStep, unknownKeysOf } from './their-instances';
import { adoptModelsIn, asInstanceOf } from './writing';

type Their = ClassConstructor<any>;

// From the run, since a plan keeps only the groups that a model declares.
const optionsOf = ({ options }: Run): ClassTransformOptions => ({ groups: options.groups && [...options.groups] });

/** The step that checks an instance, and gives it back if nothing is wrong yet. */
function judgingStep(type: Their, plan: Plan, unknown: 'strip' | 'reject' | 'keep'): Step {
  const hasWork = plan.operation.runsRules || unknown !== 'keep';
  if (!hasWork || !metadataOf(type).length) {
    return (instance) => instance;
  }
  const check = checkingStep(plan, unknown);
  return (instance, run, depth) => {
    const mark = run.count;
    check(instance, run, depth);
    return failedSince(run, mark) ? FAILED : instance;
  };
}

function loadStep(type: Their, plan: Plan): Step {
  const unknown = unknownKeysOf(plan);
  const takesAnything = plan.operation.runsRules && !plan.output && unknown !== 'keep' && !metadataOf(type).length;
  // The copy bounds the depth. It also keeps the input as it is, from which a discriminator would be deleted.
  const copy = plan.stepOf(ANY);
  const judge = judgingStep(type, plan, unknown);
  return (input, run, depth) => {
    // Only now, since a model that is only ever written may hold such a class.
    if (takesAnything) {
      misdeclared(`${type.name} has no class-validator rules, so asValidated would take any data for it: give it some`);
    }
    if (!isKeyed(input)) {
      return failType(run, 'an object');
    }
    const build = (data: unknown): unknown =>
      data instanceof type ? data : plainToInstance(type, data, optionsOf(run));
    const data = copy(input, run, depth);
    const instance = data === FAILED ? data : attempt(build, data, run, depth);
    return instance === FAILED ? instance : judge(instance, run, depth);
  };
}

function validateStep(type: Their, plan: Plan): Step {
  const judge = judgingStep(type, plan, 'keep');
  return (value, run, depth) => (value instanceof type ? judge(value, run, depth) : failInstance(run, type));
}

/** What the caller's own serializer makes of an instance, if there is one. It has options that a dump knows nothing of. */
function serialized(instance: object, run: Run): unknown {
  const written = 'toJSON' in instance ? undefined : run.setup.foreign?.(instance);
  return isObject(written) && isPlain(written) ? written : undefined;
}

function dumpStep(type: Their, plan: Plan): Step {
  const toJson = plan.stepOf(ANY);
  return (value, run, depth) => {
    if (!isKeyed(value)) {
      return failType(run, 'an object');
    }
    const options = optionsOf(run);
    adoptModelsIn(value, adopt);
    const instance = asInstanceOf(type, value, options) as object;
    return toJson(serialized(instance, run) ?? instanceToPlain(instance, options), run, depth);
  };
}

function schemaOf(given: Callable): Schema {
  // An arrow function has no prototype.
  const type: Their = given.prototype ? given : given();
  if (typeof type !== 'function') {
    misdeclared('The class of asValidated is undefined, as in an import cycle: state it as () => Class');
  }
  // Copying and comparing go through this form, so it has every property, and not only those that are written.
  const convert = {
    load: (instance: unknown) => instance,
    dump: (instance: object) =>
      Object.create(Object.getPrototypeOf(instance), Object.getOwnPropertyDescriptors(instance)),
  };
  const steps = {
    load: (_schema: Schema, plan: Plan) => loadStep(type, plan),
    adopt: (_schema: Schema, plan: Plan) => loadStep(type, plan),
    validate: (_schema: Schema, plan: Plan) => validateStep(type, plan),
    dump: (_schema: Schema, plan: Plan) => dumpStep(type, plan),
  };
  const schema = { ...customOf(ANY, (value) => value instanceof type, convert), steps };
  return holdingTheirs(schema, type);
}

/**
 * The type of a field that holds one of class-validator's classes. Their decorators load, check and write it.
 * @example
 * `@asValidated(LegacyAddress) address!: LegacyAddress;`
 */
export const asValidated = factory(
  'asValidated',
  <T extends object>(
    type: (new (...parameters: any[]) => T) | (() => new (...parameters: any[]) => T),
  ): FieldType<T> => {
    if (typeof type !== 'function') {
      misdeclared('asValidated takes a class. Where an import cycle leaves it undefined, state it as () => Class');
    }
    return fieldTypeOf(() => schemaOf(type));
  },
);
