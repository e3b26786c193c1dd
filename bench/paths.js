import { fileURLToPath } from 'node:url';

/** A path under bench/. */
export const benchPath = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A path under the repository's root. */
export const rootPath = (path) => benchPath(`../${path}`);

/** A path under bench/build/, which git ignores. */
export const builtPath = (path) => benchPath(`build/${path}`);

/** The same place as a URL, for `import()`. */
export const builtUrl = (path) => new URL(`build/${path}`, import.meta.url).href;

/** The folders under build/ that each hold the compiled contenders, so that a process can declare every model twice. */
export const COPIES = ['contenders', 'contenders-again'];

/** Where under build/ a contender's other models are. */
export const otherModelsFile = ({ dialect }, extension) => `models/${dialect}.${extension}`;
