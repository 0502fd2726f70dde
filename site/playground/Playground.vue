<script setup lang="ts">
import type { EditorView } from 'codemirror';
import { onMounted, onUnmounted, ref, useTemplateRef, watch } from 'vue';
import { createEditor } from './editor.js';
import { useRunner } from './runner.js';
import equality from './samples/equality.ts?raw';
import keys from './samples/keys.ts?raw';
import merging from './samples/merging.ts?raw';
import views from './samples/views.ts?raw';

const samples = {
  'Keys by value': keys,
  'Your own “equal”': equality,
  'A derived sum': views,
  'Merging edits': merging,
};

const sample = ref(keys);
const { status, output, run, stop, clear } = useRunner();
const frame = useTemplateRef('frame');
let editor: EditorView;

const runEdited = () => run(editor.state.doc.toString());

onMounted(() => (editor = createEditor(frame.value!, sample.value, runEdited)));
onUnmounted(() => editor.destroy());

// An edit like any other, so that undo brings back what the reader had written.
watch(sample, (insert) => {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert } });
  clear();
});
</script>

<template>
  <div class="playground">
    <select v-model="sample" aria-label="Choose a sample">
      <option v-for="(code, name) in samples" :key="name" :value="code">{{ name }}</option>
    </select>
    <div ref="frame" class="editor" />
    <div class="controls">
      <button class="run" title="Ctrl+Enter" @click="runEdited">Run</button>
      <button :disabled="status !== 'Running' && status !== 'Finished'" @click="stop">Stop</button>
      <span role="status">{{ status }}</span>
    </div>
    <div class="output" role="log" aria-label="Output" tabindex="0">
      <pre v-for="({ kind, text }, index) in output" :key="index" :class="kind">{{ text }}</pre>
    </div>
  </div>
</template>

<style src="./playground.css" />
