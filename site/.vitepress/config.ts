import { fileURLToPath } from 'node:url';
import { slug } from 'github-slugger';
import { defineConfig, type Plugin } from 'vitepress';
import { failOnDeadLinks } from './dead-links.js';
import { repositoryLinks } from './links.js';
import { repository, routeOf } from './repository.js';
import { sections } from './sidebar.js';

const inSite = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Vite looks for packages beside the pages, which lie outside this package. */
const pagesOutside: Plugin = {
  name: 'pages-outside',
  enforce: 'pre',
  // Node finds Vue, because the code that renders the pages runs from this folder.
  resolveId: (id, _, { ssr }) => (ssr && /^vue($|\/)/.test(id) ? { id, external: true } : null),
  // Vite would warn that it cannot bundle VitePress's packages ahead of time. They work unbundled.
  configResolved({ optimizeDeps }) {
    optimizeDeps.include = optimizeDeps.include?.filter((id) => !id.startsWith('vitepress >'));
  },
};

export default defineConfig({
  title: 'equimap',
  description: 'Immutable maps, sets and lists whose keys compare by value',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  srcDir: repository,
  srcExclude: ['{e2e,scripts,src,test}/**', 'bench/out/**'],
  rewrites: routeOf,
  outDir: inSite('dist'),
  cacheDir: inSite('node_modules/.cache'),
  markdown: {
    // GitHub's names for headings, so that one link works in both places.
    anchor: { slugify: slug },
    // GitHub shows braces after a word as they are, and does not take them for attributes.
    attrs: { disable: true },
    config: repositoryLinks,
  },
  themeConfig: {
    nav: [
      { text: 'Guides', link: '/docs/guides/getting-started', activeMatch: '/guides/' },
      { text: 'Reference', link: '/docs/reference/keys', activeMatch: '/reference/' },
      { text: 'API', link: '/docs/api/', activeMatch: '/api/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: sections.map(({ pages, ...section }) => ({
      ...section,
      items: Object.entries(pages).map(([page, text]) => ({
        text,
        link: `/${routeOf(page).replace(/(index)?\.md$/, '')}`,
      })),
    })),
    outline: [2, 3],
    search: { provider: 'local' },
  },
  vite: {
    plugins: [failOnDeadLinks, pagesOutside],
    // Found only when the first sample runs, the worker's packages would make the page reload.
    optimizeDeps: { entries: ['site/playground/*.{ts,vue}'] },
    // The search index and the playground are large, and load only when they are used.
    build: { chunkSizeWarningLimit: 1500 },
    worker: { format: 'es' },
  },
});
