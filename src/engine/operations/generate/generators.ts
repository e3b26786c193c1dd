import { generateCloner } from './generate-clone';
import { generateDumper } from './generate-dump';
import { generateEncoder } from './generate-encode';
import { generateListLoader } from './generate-list';
import { generateLoader } from './generate-load';
import { generateArrayWriter, generateModelWriter } from './generate-stringify';
import { generateReader } from './reader/generate-reader';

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
