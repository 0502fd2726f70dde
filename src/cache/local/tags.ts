import { structuralRule } from '../../equiv/structural/default.js';
import { Table } from './table.js';

/** A snapshot of a tag. Taking it can throw, so that is done before a cache changes. */
export interface Tag {
  readonly hash: number;
  readonly token: unknown;
}

export interface Tagged {
  tags: readonly Tag[] | undefined;
}

/** A tag that is in use, with all that has it. */
interface Group<T> extends Tag {
  next: Group<T> | undefined;
  readonly members: Set<T>;
}

export function snapshotTags(tags: readonly unknown[] | undefined): Tag[] | undefined {
  if (tags === undefined) return undefined;
  return Array.from(tags, (tag) => {
    const token = structuralRule.snapshot(tag);
    return { hash: structuralRule.hash(token), token };
  });
}

/** What has each tag. A tag goes with its last member, so tags cannot pile up. */
export class TagIndex<T extends Tagged> {
  readonly #groups = new Table<Group<T>>(structuralRule);

  membersOf(tag: unknown): T[] {
    return [...(this.#groups.find(structuralRule.hash(tag), tag)?.members ?? [])];
  }

  /** Gives a member these tags, in the place of those that it has. */
  tag(member: T, tags: readonly Tag[] | undefined): void {
    this.untag(member);
    if (tags === undefined) return;
    member.tags = tags.map(({ hash, token }) => {
      let group = this.#groups.find(hash, token);
      if (!group) this.#groups.add((group = { hash, token, next: undefined, members: new Set() }));
      group.members.add(member);
      return group;
    });
  }

  untag(member: T): void {
    if (member.tags === undefined) return;
    for (const group of member.tags as readonly Group<T>[]) {
      if (group.members.delete(member) && group.members.size === 0) this.#groups.remove(group);
    }
    member.tags = undefined;
  }
}
