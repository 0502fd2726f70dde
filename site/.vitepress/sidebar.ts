import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './repository.js';

/** A heading of the sidebar, and the label of each of its pages by the file's path. */
interface Section {
  text: string;
  pages: Record<string, string>;
  collapsed?: boolean;
}

const inFolder = (folder: string, labels: Record<string, string>) =>
  Object.fromEntries(Object.entries(labels).map(([name, text]) => [`${folder}/${name}.md`, text]));

const apiModules = readdirSync(join(repository, 'docs/api'))
  .filter((file) => file.startsWith('equimap.'))
  .map((file) => file.slice(0, -'.md'.length))
  .sort();

export const sections: Section[] = [
  {
    text: 'Guides',
    pages: inFolder('docs/guides', {
      'getting-started': 'Getting started',
      equality: 'Choosing what “equal” means',
      stores: 'Redux Toolkit and Zustand',
      deriving: 'Deriving data',
      'undo-and-merging': 'Undo and merging',
      saving: 'Saving',
      sharing: 'Sharing between people',
      caching: 'Caching',
      testing: 'Testing',
      migrating: 'From Immutable.js or Immer',
      'moving-a-slice': 'Moving a Redux slice',
    }),
  },
  {
    text: 'Reference',
    collapsed: false,
    pages: inFolder('docs/reference', {
      keys: 'Keys',
      strategies: 'Strategies',
      jit: 'Generated code',
      collections: 'Maps and sets',
      lists: 'Lists',
      versions: 'Comparing versions',
      nested: 'Nested state',
      merging: 'Merging',
      drafts: 'Drafts',
      stores: 'Stores',
      views: 'Views',
      cookbook: 'Cookbook of views',
      codec: 'Codec',
      saving: 'Saving',
      yjs: 'Yjs',
      cache: 'Caches',
      testing: 'Testing',
      platforms: 'Platforms',
    }),
  },
  {
    text: 'Formats',
    collapsed: true,
    pages: inFolder('docs/formats', {
      codec: 'Codec text',
      streams: 'Streams',
      journal: 'Journals',
      'key-strings': 'Key strings',
      cache: 'Shared cache entries',
      changes: 'Changes',
      yjs: 'Yjs documents',
    }),
  },
  {
    text: 'API',
    collapsed: true,
    pages: inFolder('docs/api', {
      README: 'All entry points',
      ...Object.fromEntries(apiModules.map((name) => [name, name.replace('.', '/')])),
    }),
  },
  {
    text: 'The project',
    pages: {
      'docs/performance.md': 'Performance',
      'examples/board/README.md': 'An example: the board',
      'examples/editor/README.md': 'An example: the pixel editor',
      'docs/architecture.md': 'Architecture',
      'CONTRIBUTING.md': 'Contributing',
    },
  },
];
