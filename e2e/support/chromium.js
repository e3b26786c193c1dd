import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The path of the browser: CHROME_BIN, or the first one on PATH. */
export function findChromium() {
  const { CHROME_BIN, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROME_BIN ? [CHROME_BIN] : onPath).find((path) => existsSync(path));
  if (found) {
    return found;
  }
  throw new Error(
    CHROME_BIN
      ? `CHROME_BIN is ${CHROME_BIN}, which does not exist`
      : 'Chromium is not on PATH. Install it, or set CHROME_BIN to its path.',
  );
}
