import type { MarkdownEnv, MarkdownRenderer } from 'vitepress';
import { routeOf, targetOf } from './repository.js';

/**
 * Points the links between pages at the site's routes. The site does not serve source files, so
 * a link to one becomes text that gives its path.
 */
export function repositoryLinks(md: MarkdownRenderer): void {
  md.core.ruler.push('repository-links', ({ tokens, env }) => {
    const { relativePath } = env as MarkdownEnv;
    for (const line of tokens.map((token) => token.children ?? [])) {
      for (const [index, open] of line.entries()) {
        if (open.type !== 'link_open') continue;
        const href = open.attrGet('href') ?? '';
        const target = href.startsWith('#') ? undefined : targetOf(href, relativePath);
        if (!target) continue;
        if (target.path.endsWith('.md')) {
          open.attrSet('href', `/${routeOf(target.path)}${target.heading && `#${target.heading}`}`);
          continue;
        }
        const close = line.slice(index).find(({ type }) => type === 'link_close');
        const attrs = [['title', `In the repository: ${target.path}`]];
        Object.assign(open, { type: 'source_open', tag: 'abbr', attrs });
        Object.assign(close!, { type: 'source_close', tag: 'abbr' });
      }
    }
  });
}
