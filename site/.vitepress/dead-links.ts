// VitePress checks that a linked page exists. This also checks headings, source files and the
// sidebar, and reads the links as the repository has them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import type { Plugin, SiteConfig } from 'vitepress';
import { exists, repository, targetOf } from './repository.js';
import { sections } from './sidebar.js';

const markdown = new MarkdownIt({ html: true });

function readPage(page: string) {
  const text = readFileSync(join(repository, page), 'utf8');
  const tokens = markdown.parse(text, {});
  const slugger = new Slugger();
  const headings = tokens
    .filter((_, index) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => (children ?? []).map(({ content }) => content).join(''))
    .map((heading) => slugger.slug(heading));
  // The API reference marks the rows of its tables in this way.
  const ids = Array.from(text.matchAll(/<a id="([^"]+)">/g), ([, id]) => id);
  const links = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .map(String);
  return { anchors: new Set([...headings, ...ids]), links };
}

function* deadLinksIn(files: string[]) {
  const pages = new Map(files.map((page) => [page, readPage(page)]));
  for (const [page, { links }] of pages) {
    for (const href of links) {
      const target = targetOf(href, page);
      if (!target) continue;
      const anchors = pages.get(target.path)?.anchors;
      if (!exists(target.path)) yield `${page}: ${href} leads to no file`;
      else if (anchors && target.heading && !anchors.has(target.heading))
        yield `${page}: ${href} leads to no heading`;
    }
  }
  const listed = sections.flatMap((section) => Object.keys(section.pages));
  for (const page of listed) {
    if (!pages.has(page)) yield `site/.vitepress/sidebar.ts: ${page} leads to no file`;
  }
  for (const page of files) {
    if (page.startsWith('docs/') && !listed.includes(page))
      yield `${page}: add it to site/.vitepress/sidebar.ts`;
  }
}

/** Fails the build at its start, with a list of all the dead links. */
export const failOnDeadLinks: Plugin = {
  name: 'fail-on-dead-links',
  apply: 'build',
  configResolved(config) {
    const { pages } = (config as typeof config & { vitepress: SiteConfig }).vitepress;
    const dead = [...deadLinksIn(pages)];
    if (dead.length > 0) throw new Error(`Dead links:\n${dead.join('\n')}`);
  },
};
