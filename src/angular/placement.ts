import { type Finding, inspect, type InspectSetup, type Issue, ModelError } from '../engine';
import { asRequired, type FormIssue, issueOfFinding } from './form-issues';
import type { FormModel } from './form-model';

// A `datetime-local` input writes no offset, and means the clock of the person at the form.
const FORM_SETUP: InspectSetup = { keys: 'property', zone: 'local' };

/** How to walk a form, whose nodes are the controls of a reactive form or the fields of a signal form. */
export interface FormTree<Node> {
  childOf(node: Node, key: string | number): Node | undefined;
  /** Whether a node has other nodes for its parts, as opposed to editing its value whole. */
  isContainer(node: Node): boolean;
  /** Whether Angular hides a node's errors, and leaves them out of the form's validity. */
  isSkipped(node: Node): boolean;
  isBlank(node: Node): boolean;
}

/** One node's share of a load. */
export interface Share {
  issues: FormIssue[];
  /** The async rules that have yet to run. */
  pending: Finding[];
}

/** The node that edits what lies at a path, if there is one that can show an error. */
function nodeAt<Node>(root: Node, path: Issue['path'], tree: FormTree<Node>): Node | undefined {
  let node: Node | undefined = root;
  for (const key of path) {
    if (node && tree.isContainer(node)) {
      node = tree.childOf(node, key);
    }
  }
  return node && !tree.isSkipped(node) ? node : undefined;
}

/** Finds the node for an issue. One without a node lands on the form, where it needs its path. */
function place<Node>(root: Node, issue: FormIssue, tree: FormTree<Node>): [Node, FormIssue] {
  const node = nodeAt(root, issue.path, tree);
  return node ? [node, issue] : [root, { ...issue, message: issue.fullMessage }];
}

/** The same, for an issue from outside. A form that is disabled whole while it is sent shows it once it is enabled. */
export function placeReport<Node>(root: Node, issue: FormIssue, tree: FormTree<Node>): [Node, FormIssue] {
  return place(root, issue, tree.isSkipped(root) ? { ...tree, isSkipped: () => false } : tree);
}

/** Loads a form's values once, since rules can look at the whole model, and hands each node its share. */
export function shareOut<Node>(root: Node, data: unknown, form: FormModel, tree: FormTree<Node>): Map<Node, Share> {
  const shares = new Map<Node, Share>();
  const shareOf = (node: Node): Share => {
    if (!shares.has(node)) {
      shares.set(node, { issues: [], pending: [] });
    }
    return shares.get(node)!;
  };
  const inspection = inspect(form.model.type, data, form.options, { ...FORM_SETUP, awaits: true });
  for (const finding of inspection.findings()) {
    if (finding.isPending) {
      const node = nodeAt(root, finding.path, tree);
      if (node) {
        shareOf(node).pending.push(finding);
      }
      continue;
    }
    const [node, issue] = place(root, issueOfFinding(finding, form), tree);
    // A list cannot leave an item out, so a blank one was loaded as null.
    const isMissing = issue.code === 'type' && !tree.isContainer(node) && tree.isBlank(node);
    shareOf(node).issues.push(isMissing ? asRequired(issue, form.options) : issue);
  }
  return shares;
}

/** Loads a form's values into an instance, without the async rules, or throws a `ModelError`. */
export function instanceFrom(data: unknown, { model, options }: FormModel): any {
  const inspection = inspect(model.type, data, { ...options, async: 'skip' }, FORM_SETUP);
  const issues = inspection.findings().map((finding) => finding.issue());
  if (issues.length) {
    throw new ModelError(issues);
  }
  return inspection.value;
}
