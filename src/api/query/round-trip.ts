// Only the loader knows how it reads text, with its defaults, unions and makers. So a query is proved by loading it.
import {
  execute,
  LOAD,
  type LoadOptions,
  planFor,
  resolveType,
  type Run,
  startRun,
  takeFaults,
  type Type,
  withoutRules,
} from '../../engine/layers';
import type { Dictionary } from '../../support';
import { reportDifferences } from './differences';
import { failQuery, type Parameter, parametersOf, type Spelling } from './parameters';

/** A value on its way into a query. */
export interface RoundTrip {
  type: Type;
  value: object;
  /** The value as `dump` gives it. */
  json: Dictionary;
  dump(value: unknown): Dictionary;
  options: LoadOptions;
}

/** A query as a server's simple parser gives it. */
function parsed(query: URLSearchParams): Dictionary {
  const data: Dictionary = Object.create(null);
  for (const [name, text] of query) {
    data[name] = name in data ? [data[name], text].flat() : text;
  }
  return data;
}

/** Rewords what the loader found as the query's fault. That is wrong only if the JSON does not load either. */
function blameQuery({ type, json, options }: RoundTrip, run: Run): void {
  const faults = takeFaults(run, 0);
  execute(planFor(withoutRules(LOAD), options).rootOf(type), json, run);
  if (run.count) {
    return;
  }
  for (const { path } of faults) {
    failQuery(run);
    run.faults[run.count - 1].path = path;
  }
}

/** A plain object has no class to compare, so a union may have read it as a member that lacks some of its keys. */
function reportDropped(sent: Parameter[], read: Dictionary, spelling: Spelling, run: Run): void {
  const arrived = new Set(parametersOf(read, spelling, startRun()).map(({ name }) => name));
  const dropped = sent.find(({ name }) => !arrived.has(name));
  if (dropped) {
    failQuery(run, dropped.place);
  }
}

/** Writes the query, and reports all that it would not carry. As in a dump, no rule runs. */
export function checkedQuery(trip: RoundTrip, spelling: Spelling, run: Run): URLSearchParams {
  const { type, value, json, options } = trip;
  const parameters = parametersOf(json, spelling, run);
  const query = new URLSearchParams(parameters.map(({ name, text }) => [name, text]));
  if (run.count) {
    return query;
  }

  const plan = planFor(withoutRules(LOAD), { ...options, coerce: true });
  const read = execute(plan.rootOf(type), parsed(query), run);
  if (run.count) {
    blameQuery(trip, run);
    return query;
  }

  reportDifferences(value, read, resolveType(type), plan, run);
  if (!run.count) {
    reportDropped(parameters, trip.dump(read), spelling, run);
  }
  return query;
}
