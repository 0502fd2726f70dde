// The pages are the repository's own Markdown files, whose links are written for the repository.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

export const exists = (path: string) => existsSync(join(repository, path));

/** A folder's README is its index on the site. */
export const routeOf = (page: string) =>
  page.replace(/(^|\/)README\.md$/, '$1index.md').replace(/^site\//, '');

/**
 * The path and the heading that a link in `page` leads to, or `undefined` for a link to another
 * site. A folder stands for its README, if it has one.
 */
export function targetOf(href: string, page: string) {
  if (/^([a-z][a-z+.-]*:|\/\/)/i.test(href)) return undefined;
  const [relative, heading = ''] = href.split('#').map(decodeURIComponent);
  const path = relative ? posix.join(posix.dirname(page), relative) : page;
  const readme = posix.join(path, 'README.md');
  return { path: exists(readme) ? readme : path, heading };
}
