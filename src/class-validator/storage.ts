// class-validator's registry of rules, which `getMetadataStorage` makes public.
import { getMetadataStorage, type MetadataStorage } from 'class-validator';
import type { Callable } from '../support';

/** What one of class-validator's decorators has said about a property. */
export type Metadata = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];

/** The test behind a decorator, with its name and default message. */
export type Constraint = ReturnType<MetadataStorage['getTargetValidatorConstraints']>[number] & {
  /** On the async constraint that each bridged field has: whether there is nothing to wait for. */
  isIdleFor?(object: object): boolean;
};

/** The kinds of metadata, as class-validator spells them. */
export const CONDITION = 'conditionalValidation';
export const CUSTOM = 'customValidation';
export const DEFINED = 'isDefined';
export const NESTED = 'nestedValidation';
export const ALLOWED = 'whitelistValidation';

/** The metadata that applies to a class, inherited metadata included. */
export function metadataOf(type: Callable): Metadata[] {
  return getMetadataStorage().getTargetValidationMetadatas(type, '', false, false);
}

/** The constraints that a piece of metadata runs. */
export function constraintsOf({ constraintCls }: Metadata): Constraint[] {
  return getMetadataStorage().getTargetValidatorConstraints(constraintCls);
}

/** Registers metadata as it is, so that its getters stay getters. */
export function addMetadata(metadata: Partial<Metadata>): void {
  getMetadataStorage().addValidationMetadata(metadata as Metadata);
}

/** Registers constraints that bring their own `instance`, so that no container is asked for one. */
export function addConstraints(constraints: Omit<Constraint, 'target'>[]): Callable {
  class Modelith {}
  for (const constraint of constraints) {
    getMetadataStorage().addConstraintMetadata(Object.assign(constraint, { target: Modelith }));
  }
  return Modelith;
}
