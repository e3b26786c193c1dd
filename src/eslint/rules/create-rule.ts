import { ESLintUtils, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { type Project, projectOf } from '../project/project';
import { importEdits } from '../write/imports';
import type { Change } from '../write/writer';

/** Something that a rule has found. */
export interface Problem<Id extends string> {
  node: ts.Node;
  messageId: Id;
  data: Record<string, string>;
  /** What `--fix` does. One that is doubtful becomes a suggestion. */
  fix?: Change;
  /** Those that are undefined are left out. */
  suggestions?: Partial<Record<Id, Change>>;
}

/** A rule that looks at each class. */
export interface ClassRule<Id extends string> {
  description: string;
  messages: Record<Id, string>;
  /** False for a rule that only suggests. */
  isFixable: boolean;
  check(project: Project, node: ts.ClassLikeDeclaration): Problem<Id>[];
}

const DOUBTFUL = 'State the type. Check that the class is a model, and that the program still starts.';

// With five rules, this many passes each stay within the ten that `--fix` makes.
const MOST_PASSES = 2;

function metadataSettingOf({ modelith = {} }: TSESLint.SharedConfigurationSettings): boolean | undefined {
  const { metadata, ...others } = { ...(modelith as { metadata?: unknown }) };
  const isObject = typeof modelith === 'object' && !Object.keys(others).length;
  if (!isObject || (metadata !== undefined && typeof metadata !== 'boolean')) {
    throw new Error(`settings.modelith takes { metadata: true or false }, and is ${JSON.stringify(modelith)}`);
  }
  return metadata;
}

/**
 * A fix that adds an import spans the text from there to its field, so ESLint applies only one in each pass. Where that
 * would take too many, they become one fix. They never do in a file where a comment may have turned one of them off.
 */
function sharedFixOf(file: ts.SourceFile, fixes: Change[]): Change | undefined {
  const importing = fixes.filter(({ needs }) => needs.length);
  const kinds = new Set(importing.map(({ needs }) => JSON.stringify(importEdits(file, needs))));
  if (kinds.size <= MOST_PASSES || /eslint-disable|\/\*\s*eslint\s/.test(file.text)) {
    return undefined;
  }
  const needs = importing.flatMap((fix) => fix.needs);
  const added = needs.flatMap((need) => ('from' in need ? need : []));
  const hasClash = added.some((first) => added.some(({ local, from }) => local === first.local && from !== first.from));
  return hasClash ? undefined : { edits: importing.flatMap(({ edits }) => edits), needs };
}

function report<Id extends string>(
  context: TSESLint.RuleContext<Id | 'doubtful', []>,
  file: ts.SourceFile,
  problems: Problem<Id>[],
): void {
  const { sourceCode } = context;
  const fixerOf =
    ({ edits, needs }: Change): TSESLint.ReportFixFunction =>
    () => [...importEdits(file, needs), ...edits];
  const shared = sharedFixOf(
    file,
    problems.flatMap(({ fix }) => (fix && !fix.isDoubtful ? fix : [])),
  );
  for (const { node, messageId, data, fix, suggestions } of problems) {
    const offered = Object.entries({ ...suggestions, doubtful: fix?.isDoubtful ? fix : undefined });
    const applied = fix?.needs.length ? (shared ?? fix) : fix;
    context.report({
      loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) },
      messageId,
      data,
      fix: applied && !fix?.isDoubtful ? fixerOf(applied) : null,
      suggest: offered.flatMap(([id, change]) => (change ? { messageId: id as Id, data, fix: fixerOf(change) } : [])),
    });
  }
}

/** Makes an ESLint rule. It works on the compiler's nodes, since it follows names into other files. */
export function createRule<Id extends string>(rule: ClassRule<Id>): TSESLint.RuleModule<Id | 'doubtful'> {
  const { description, messages, isFixable, check } = rule;
  return ESLintUtils.RuleCreator.withoutDocs<[], Id | 'doubtful'>({
    meta: {
      type: 'problem',
      docs: { description },
      messages: { ...messages, doubtful: DOUBTFUL },
      fixable: isFixable ? 'code' : undefined,
      hasSuggestions: true,
      schema: [],
    },
    defaultOptions: [],
    create(context) {
      const metadata = metadataSettingOf(context.settings);
      const classes = new Set<TSESTree.Node>();
      return {
        ClassBody({ body, parent }) {
          if (body.some((member) => 'decorators' in member && member.decorators?.length)) {
            classes.add(parent);
          }
        },
        // Types are asked for only here, so that a file with no decorated member needs none.
        'Program:exit'(root) {
          if (!classes.size) {
            return;
          }
          const { program, esTreeNodeToTSNodeMap: nodes } = ESLintUtils.getParserServices(context);
          const project = projectOf(program, metadata);
          const problems = [...classes].flatMap((node) => check(project, nodes.get(node) as ts.ClassLikeDeclaration));
          report(context, nodes.get(root), problems);
        },
      };
    },
  });
}
