import { diff, merge3, ValueMap } from 'equimap';

const base = ValueMap.from([['title', 'Draft']]);
const ours = base.set('title', 'Ours').set('author', 'Ann');
const theirs = base.set('title', 'Theirs').set('year', '2030');

console.log('we changed:', diff(base, ours));

const { merged, conflicts } = merge3(base, ours, theirs);
console.log('merged:', merged);
console.log('conflicts:', conflicts);
