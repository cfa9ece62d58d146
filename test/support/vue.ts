/** A Vue design system in small. Each file stands for one way to write a component. */
export const VUE_FILES = {
  'tsconfig.json': {
    compilerOptions: { strict: true, module: 'preserve', paths: { '@/*': ['./src/*'] } },
    include: ['src'],
  },
  'src/cargo.ts': `export interface Hold { /** Where it is. */ deck: 'upper' | 'lower'; weigh(): number }
    export type Load = { kind: 'box'; count: number } | { kind: 'tank'; litres: number };`,
  'src/Tag.vue': `<script lang="ts">export type Tone = 'warm' | 'cold' | 'calm'; export default {};</script>
    <template><b><slot /></b></template>`,
  'src/Ship.vue': `<template>
      <pre data-testid="props">{{ JSON.stringify({ deck: hold.deck, weight: hold.weigh(), load, tonnes, name, tone }) }}</pre>
      <input aria-label="name" v-model="name" />
      <button @click="tonnes++; emit('stow', 'aft', 2)">Stow</button>
      <!-- @slot Below the ship.
           @binding {number} total All of it. -->
      <slot name="footer" :total="tonnes" />
    </template>
    <script setup lang="ts">
    /**
     * A ship.
     * @version 2.1
     */
    import type { Hold, Load } from '@/cargo';
    import type { Tone } from './Tag.vue';
    withDefaults(defineProps<{
      /** @description The hold. */
      hold: Hold;
      load?: Load;
      tone?: Tone;
      flags?: string[];
    }>(), { tone: 'cold', flags: () => ['a'] });
    /** How heavy. */
    const tonnes = defineModel<number>('tonnes', { default: 1 });
    const name = defineModel({ type: String, required: true });
    const emit = defineEmits<{ /** Something was stowed. */ stow: [where: 'fore' | 'aft', count?: number] }>();
    /** Sounds it. */
    function horn(times: number) { return times > 1; }
    defineExpose({ horn, tonnes });
    </script>`,
};
