// The two states that the stored changes in samples/ lie between.

export function sampleStates({ ValueMap, ValueSet, ValueList, OrderedMap }) {
  const [a, b, c] = [...'abc'].map((id) => ({ id, tags: ValueSet.of(id) }));
  return [
    {
      lists: { todo: ValueList.of(a, b, c), done: ValueList.of() },
      cells: ValueMap.from([[{ x: 1 }, [1, 2]]]),
      tabs: OrderedMap.from(Object.entries({ p: 1, q: 2, r: 3 })),
    },
    {
      lists: { todo: ValueList.of({ ...b, tags: ValueSet.of('z') }), done: ValueList.of(a) },
      cells: ValueMap.from([[{ x: 1 }, [2, 3]]]).set({ x: 2 }, [new Date(0)]),
      tabs: OrderedMap.from(Object.entries({ p: 1, r: 4, s: 5 })),
    },
  ];
}
