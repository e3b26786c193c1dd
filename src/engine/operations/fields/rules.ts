import { misdeclared } from '../../errors/definition-error';
import { addFault, fail, failedSince, failRequired, takeFaults } from '../../run/faults';
import { labelOf } from '../../run/render';
import { type Failed, FAILED, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { applyRule, judgesAbsence } from '../../schema/rule';
import type { Field, Plan, Rule, RuleContext, Standing } from '../../schema/schema';
import { contradictionOf } from '../../schema/value-kinds';
import type { BoundField } from './bind';

/** A field's rules under one plan. Whoever calls them locates their faults. */
export interface FieldRules {
  /** Runs them on a value of the right type, or on one that is null or missing and may be. */
  apply(value: unknown, model: unknown, run: Run, depth: number): void;
  /** Runs those that only count an array's items, if the items broke nothing but their own rules since `mark`. */
  applyCounts(items: unknown, run: Run, depth: number, mark: number): void;
  /** Reports a required field as missing, in the words of a `valid.message` on its presence if it has one. */
  failMissing(model: unknown, run: Run, depth: number): Failed;
}

/** An async rule runs only on a value that passed every other check. */
function dropPendingIfFailed(run: Run, mark: number): void {
  if (run.count - mark < 2 || !failedSince(run, mark)) {
    return;
  }
  for (const fault of takeFaults(run, mark)) {
    if (!fault.pending) {
      addFault(run, fault);
    }
  }
}

/** A rule that no value of its field can pass is the program's mistake, and so does not blame the data. */
function blamingDeclaration(rule: Rule, { type, title, oneOrMany }: Field): Rule {
  const contradiction = !oneOrMany && contradictionOf(rule, type);
  if (!contradiction) {
    return rule;
  }
  return {
    ...rule,
    report: undefined,
    apply: (value, context) =>
      value == null ? rule.apply(value, context) : misdeclared(`${title} has ${contradiction}`),
  };
}

/** Binds a field's rules to a plan. One that runs no rules gets none. */
export function fieldRulesOf(bound: BoundField, plan: Plan): FieldRules {
  const { field } = bound;
  const rules = plan.operation.runsRules ? field.rules.map((rule) => blamingDeclaration(rule, field)) : [];
  const counting = field.type.kind === 'array' ? rules.filter((rule) => rule.onlyCounts) : [];
  const reworded = rules.find((rule) => rule.isReworded && judgesAbsence(rule));

  const contextOf = (model: unknown, run: Run, depth: number, standing: Standing): RuleContext => {
    return { run, depth, name: field.key, label: labelOf(bound, run), model, standing, plan, field };
  };

  const applying =
    (some: Rule[]): FieldRules['apply'] =>
    (value, model, run, depth) => {
      const mark = run.count;
      for (const rule of some) {
        if (value != null && rule.test?.(value)) {
          continue;
        }
        if (value != null && rule.report) {
          rule.report(value, run, field);
        } else {
          applyRule(rule, value, contextOf(model, run, depth, 'field'));
        }
      }
      dropPendingIfFailed(run, mark);
    };

  return {
    apply: applying(rules),
    applyCounts(items, run, depth, mark) {
      if (!counting.length || !Array.isArray(items)) {
        return;
      }
      const isUnreadable = run.faults.slice(mark).some(({ code }) => code === 'type' || code === 'limit');
      if (!isUnreadable) {
        applying(counting)(items, undefined, run, depth);
      }
    },
    failMissing(model, run, depth) {
      const mark = run.count;
      if (reworded) {
        applyRule(reworded, undefined, contextOf(model, run, depth, 'condition'));
      }
      return run.count === mark ? failRequired(run) : FAILED;
    },
  };
}

/** Reports null in a field that does not allow it, in its type's words where it has a type. */
export function failNull(field: Field, typeStep: Step, run: Run, depth: number): unknown {
  if (field.validation === 'always') {
    return failRequired(run);
  }
  return field.type.kind === 'unknown'
    ? fail(run, 'type', worded('type.notNull', 'should not be null'))
    : typeStep(null, run, depth);
}
