import { dump, jsonSchemaOf, tryLoad } from 'modelith';
import { compile, DRAFTS, type Target } from '../../../support/json-schema';
import { forEachCase } from '../../../support/random/choices';
import { Models } from '../../../support/random/json-models';

const MODELS = 80;
const VALUES = 40;

function compare(mayBeInexact: boolean, targets: readonly Target[]) {
  const counts = { loaded: 0, refused: 0 };
  forEachCase(MODELS, (random) => {
    const models = new Models(random, mayBeInexact);
    const { type, value } = models.model(2);
    const trials = Array.from({ length: VALUES }, value).map((data) => ({ data, result: tryLoad(type, data) }));
    for (const { result } of trials) {
      counts[result.ok ? 'loaded' : 'refused']++;
    }
    const dumps = trials.flatMap(({ result }) => (result.ok ? [dump(result.value)] : []));
    for (const target of targets) {
      const judge = (io: 'input' | 'output', isWrong: (accepts: (data: unknown) => boolean) => unknown) => {
        const schema = jsonSchemaOf(type, { target, io });
        let wrong;
        try {
          wrong = isWrong(compile(schema, target));
        } catch (error) {
          wrong = String(error);
        }
        if (wrong) {
          throw new Error(`They disagree: ${JSON.stringify({ target, io, wrong, schema })}`);
        }
      };
      judge('input', (accepts) =>
        // OpenAPI names only the usual spelling of some values, so there the schema only has to be a valid one.
        trials.find(
          ({ data, result }) =>
            target !== 'openapi-3.0' && (result.ok ? !accepts(data) : models.isExact && accepts(data)),
        ),
      );
      // `date-time` has no years past 9999.
      judge('output', (accepts) => dumps.find((data) => !accepts(data) && !/"\+0\d{5}-/.test(JSON.stringify(data))));
    }
  });
  // Agreement on values that nearly all pass, or nearly all fail, would show little.
  expect(Math.min(counts.loaded, counts.refused)).toBeGreaterThan((MODELS * VALUES) / 8);
}

test('Ajv agrees with load where all can be expressed, and accepts what dump gives', () => compare(false, DRAFTS));

test('Ajv refuses nothing that loads or is dumped where a part cannot be expressed', () =>
  compare(true, [...DRAFTS, 'openapi-3.0']));
