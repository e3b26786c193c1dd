import type { Node, SourceFile } from 'typescript';
import { convertClass, type Converted } from './classes/convert';
import { keepsUndeclared } from './classes/earlier';
import { heldBackBy } from './classes/heirs';
import type { Model } from './classes/model';
import type { Survey } from './classes/survey';
import type { Setting } from './fields/plan';
import { habitsOf } from './habits/habits';
import { attempt, Doubt } from './problems';
import { rewriteAll } from './source/rewrite';
import type { NewError, Verifier } from './verify';

/** Which classes convert, why the others stay, and the new texts. */
export interface Decision {
  converted: Map<Model, Converted>;
  left: Map<Model, Doubt>;
  texts: Map<SourceFile, string>;
}

type Choices = Pick<Setting, 'keepsNull' | 'hasModule'>;

/** Plans the classes until the plans agree: a field's type depends on how far the class that it holds converts. */
function plannerOf(
  survey: Survey,
  choices: Pick<Setting, keyof Choices | 'untranslatable'>,
  left: Map<Model, Doubt>,
): () => Map<Model, Converted> {
  const habitsFor = habitsOf(survey);
  const partial = new Set<Model>();
  const isWhole = (model: Model): boolean =>
    model.isDone ? !keepsUndeclared(model) : survey.related.has(model) && !left.has(model) && !partial.has(model);

  function planAll(): Map<Model, Converted> {
    const converted = new Map<Model, Converted>();
    const tried = new Set<Model>();
    function plan(model: Model): void {
      if (tried.has(model) || left.has(model) || model.isDone) {
        return;
      }
      tried.add(model);
      model.parents.forEach(plan);
      const setting = { ...survey, ...choices, model, habits: habitsFor(model), isWhole, notes: [] };
      const result = attempt(() => convertClass(setting, (parent) => converted.get(parent)));
      if (result instanceof Doubt) {
        left.set(model, result);
      } else {
        converted.set(model, result);
      }
    }
    survey.related.forEach(plan);
    return converted;
  }

  return () => {
    for (;;) {
      const known = left.size + partial.size;
      const converted = planAll();
      [...converted].filter(([, { isWhole }]) => !isWhole).forEach(([model]) => partial.add(model));
      const held = [...left.keys(), ...partial].flatMap((heir) =>
        heldBackBy(survey.reader, heir, (each) => converted.get(each)),
      );
      held.forEach(([model, doubt]) => left.set(model, doubt));
      if (left.size + partial.size === known) {
        return converted;
      }
    }
  };
}

/** Converts and type-checks until no new error is left. An error costs a field its short form, then its rules, then its class. */
export function decide(survey: Survey, verify: Verifier, choices: Choices): Decision {
  const { reader, models, related } = survey;
  const left = new Map<Model, Doubt>();
  for (const model of [...related].filter(({ node, isDone }) => !isDone && !reader.isChosen(node.getSourceFile()))) {
    left.set(model, new Doubt(model.node, 'it is outside the files that were chosen'));
  }
  const long = new Set<Node>();
  const untranslatable = new Set<Node>();
  const planAll = plannerOf(survey, { ...choices, untranslatable }, left);
  // A mapped class has a slightly different type now, which its users may notice.
  const usersOf = ({ base, node }: Model): SourceFile[] =>
    base && 'sources' in base ? reader.usesOf(node).map((use) => use.getSourceFile()) : [];

  function blamedFor({ file, owner }: NewError, moving: Model[]): Model[] {
    const model = owner && models.get(owner);
    if (model && moving.includes(model)) {
      return [model];
    }
    const near = moving.filter((each) => each.node.getSourceFile() === file || usersOf(each).includes(file));
    return near.length ? near : moving;
  }

  for (;;) {
    const converted = planAll();
    const moving = [...converted.keys()];
    const texts = rewriteAll([...converted.values()].flatMap(({ edits }) => edits(long)));
    const errors = verify(texts, moving.flatMap(usersOf));
    if (!errors.length) {
      return { converted, left, texts };
    }
    const retried = errors.flatMap(({ owner, member }) =>
      member && !untranslatable.has(member) && moving.some(({ node }) => node === owner) ? member : [],
    );
    for (const error of errors.filter(({ member }) => !member || !retried.includes(member))) {
      const doubt = new Doubt(error.member ?? error.file, 'the result would not compile', error.text);
      blamedFor(error, moving).forEach((model) => left.set(model, doubt));
    }
    new Set(retried).forEach((member) => (long.has(member) ? untranslatable : long).add(member));
  }
}
