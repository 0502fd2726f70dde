import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { inBench, inProject } from './paths.js';

const git = (...args: string[]) =>
  execFileSync('git', args, { cwd: inProject(), stdio: 'pipe', maxBuffer: Infinity });

/** The short hash of a branch, a tag or a hash, so that a name that moves is never cached. */
export function findCommit(name: string): string {
  try {
    const hash = git('rev-parse', '--verify', '--end-of-options', `${name}^{commit}`);
    return hash.toString().slice(0, 7);
  } catch (cause) {
    throw new Error(`--against takes a commit, and git knows none called "${name}".`, { cause });
  }
}

/** The folder that holds a commit's source, which is taken from git the first time. */
export function checkOut(commit: string): string {
  const folder = inBench('out/commits', commit);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  mkdirSync(partial, { recursive: true });
  // The two JSON files tell the bundler how classes compile and which modules it may drop.
  const input = git('archive', commit, 'src', 'package.json', 'tsconfig.json');
  execFileSync('tar', ['-xf', '-'], { cwd: partial, input });
  renameSync(partial, folder);
  return folder;
}
