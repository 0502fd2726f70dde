import assert from 'node:assert';

/** Checks all that src/vector/node.ts says of a vector. Nodes in `checked` have passed before. */
export function checkVector(vector, widths, checked = new WeakSet()) {
  const { LEAF_WIDTH, MAX_LEAF_WIDTH, MIN_LEAF_WIDTH, BRANCH_WIDTH, MIN_BRANCH_WIDTH } = widths;
  if (Array.isArray(vector)) return assert.ok(vector.length <= LEAF_WIDTH, 'a wide single leaf');

  function checkBranch(node, isLeft, isRight) {
    if (checked.has(node)) return;
    const { children, starts, height, shift } = node;
    assert.ok(children.length <= BRANCH_WIDTH, 'a wide branch');
    assert.ok(children.length >= (isLeft || isRight ? 1 : MIN_BRANCH_WIDTH), 'a narrow branch');
    let size = 0;
    children.forEach((child, slot) => {
      assert.strictEqual(starts[slot], size, 'a wrong start');
      assert.strictEqual(child.height ?? 0, height - 1, 'a child of the wrong height');
      if (height > 1)
        checkBranch(child, isLeft && slot === 0, isRight && slot === children.length - 1);
      else
        assert.ok(child.length >= MIN_LEAF_WIDTH && child.length <= MAX_LEAF_WIDTH, 'a bad leaf');
      if (shift !== 0) assert.strictEqual(size, slot << shift, 'a branch that is not regular');
      size += child.length ?? child.size;
    });
    assert.strictEqual(node.size, size, 'a wrong size');
    if (shift !== 0) assert.ok(size <= children.length << shift, 'an overfull last child');
    if (!isLeft && !isRight) checked.add(node);
  }

  const { head, body, tail, size } = vector;
  assert.ok(size > LEAF_WIDTH, 'a small vector that is not one leaf');
  assert.ok(Math.max(head.length, tail.length) <= MAX_LEAF_WIDTH, 'a wide end');
  assert.strictEqual(size, head.length + body.size + tail.length);
  if (body.size > 0) checkBranch(body, true, true);
  if (body.height > 1) {
    const least = MIN_LEAF_WIDTH * MIN_BRANCH_WIDTH ** (body.height - 2);
    assert.ok(body.children.length > 1 && body.size >= least, 'a body higher than it needs');
  }
}
