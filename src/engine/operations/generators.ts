import { generateEncoder } from './binary/generate-encode';
import { generateCloner } from './clone/generate-clone';
import { generateDumper } from './dump/generate-dump';
import { generateArrayWriter, generateModelWriter } from './json/generate-stringify';
import { generateReader } from './json/reader/generate-reader';
import { generateListLoader } from './load/generate-list';
import { generateLoader } from './load/generate-load';

/** All that writes code. Each gives undefined where it cannot, and the closure then stands. */
export const GENERATORS = {
  loader: generateLoader,
  listLoader: generateListLoader,
  jsonReader: generateReader,
  dumper: generateDumper,
  modelWriter: generateModelWriter,
  arrayWriter: generateArrayWriter,
  encoder: generateEncoder,
  cloner: generateCloner,
};

/** The type of the set of generators. */
export type Generators = typeof GENERATORS;
