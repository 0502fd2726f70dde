// Every kind of collection, for the conformance suites. A new kind joins with one entry.

/**
 * `of` makes a collection that holds an array of two or more distinct items, and `items` gives them
 * back. `edited` is an equal collection that was made by edits. The library comes as an argument,
 * because the end-to-end tests load the built package.
 */
export function kindsOf(library) {
  const { ValueMap, ValueSet, SortedMap, SortedSet, OrderedMap, OrderedSet, UndoHistory } = library;

  const map = (type, orderCounts) => ({
    name: type.name,
    orderCounts,
    of: (items) => type.from(items.map((item) => [item, item])),
    edited: (items) =>
      items.reduce((all, item) => all.set(item, item), type.empty().set('x', 0)).delete('x'),
    items: (collection) => [...collection.values()],
  });
  const set = (type, orderCounts) => ({
    name: type.name,
    orderCounts,
    of: (items) => type.from(items),
    edited: (items) => items.reduce((all, item) => all.add(item), type.of('x')).delete('x'),
    items: (collection) => [...collection],
  });

  return [
    map(ValueMap, false),
    set(ValueSet, false),
    map(SortedMap, false),
    set(SortedSet, false),
    map(OrderedMap, true),
    set(OrderedSet, true),
    {
      name: 'ValueList',
      orderCounts: true,
      of: (items) => library.ValueList.from(items),
      edited: (items) =>
        items.reduceRight((all, item) => all.insert(1, item), library.ValueList.of('x')).shift(),
      items: (list) => [...list],
    },
    {
      name: 'UndoHistory',
      orderCounts: true,
      of: (items) =>
        UndoHistory.from({
          past: items.slice(0, -2),
          present: items.at(-2),
          future: items.slice(-1),
        }),
      edited: ([first, ...rest]) =>
        rest.reduce((history, item) => history.push(item), UndoHistory.of(first)).undo(),
      items: ({ past, present, future }) => [...past, present, ...future],
    },
  ];
}
