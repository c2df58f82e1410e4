import { defineConfig } from 'tsup'

export default defineConfig({
  entry: ['*/main.ts'],
  esbuildOptions(options) {
    options.outbase = '.'
  },
  format: 'esm',
  target: 'node20',
  tsconfig: '../../tsconfig.base.json',
  clean: true,
})
