import { declareOptional } from './rules/declare-optional';
import { declareParameter } from './rules/declare-parameter';
import { declareReturns } from './rules/declare-returns';
import { declareType } from './rules/declare-type';
import { matchAnnotation } from './rules/match-annotation';

type RuleName = 'declare-type' | 'declare-optional' | 'match-annotation' | 'declare-returns' | 'declare-parameter';

// ESLint's own types and those of typescript-eslint disagree about a rule. These few fit both, in any version.
// As an alias, it can be written out where a project exports the plugin again.
type Plugin = {
  meta: { name: string };
  rules: Record<RuleName, any>;
  configs: {
    /** Turns every rule on, as an error, for TypeScript files. */
    recommended: {
      name: string;
      files: string[];
      plugins: Record<string, object>;
      rules: Record<string, 'error'>;
    };
  };
};

const rules: Plugin['rules'] = {
  'declare-type': declareType,
  'declare-optional': declareOptional,
  'match-annotation': matchAnnotation,
  'declare-returns': declareReturns,
  'declare-parameter': declareParameter,
};

/**
 * The ESLint plugin, which keeps declarations true to their TypeScript types. It needs type information.
 * @example
 * export default [...tseslint.configs.recommendedTypeChecked, modelith.configs.recommended];
 */
const plugin: Plugin = {
  meta: { name: 'modelith' },
  rules,
  configs: {
    recommended: {
      name: 'modelith/recommended',
      files: ['**/*.{ts,tsx,mts,cts}'],
      plugins: {},
      rules: Object.fromEntries(Object.keys(rules).map((name) => [`modelith/${name}`, 'error'])),
    },
  },
};

// ESLint refuses two different objects under one name, so the config holds the very plugin that users may add too.
plugin.configs.recommended.plugins.modelith = plugin;

export default plugin;
