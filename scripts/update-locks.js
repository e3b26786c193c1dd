// Brings each lock file in line with its package.json. With --latest, it also takes the newest versions in range.
import { execSync } from 'node:child_process';
import { dirname } from 'node:path';

const command = process.argv.includes('--latest') ? 'update' : 'install';
const flags = '--package-lock-only --omit-lockfile-registry-resolved --ignore-scripts --no-audit --no-fund';
const locks = execSync('git ls-files "*package-lock.json"', { encoding: 'utf8' }).trim().split('\n');

for (const lock of locks) {
  console.log(lock);
  execSync(`npm ${command} ${flags}`, { cwd: dirname(lock), stdio: 'inherit' });
}
