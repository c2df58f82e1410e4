import { defineConfig } from 'tsup'

export default defineConfig([
  {
    entry: ['*/main.ts'],
    esbuildOptions(options) {
      options.outbase = '.'
    },
    format: 'esm',
    target: 'node20',
    tsconfig: '../../tsconfig.base.json',
    // The two builds run side by side, so each cleans only its own files.
    clean: ['!support-chat/page/**'],
  },
  {
    entry: ['support-chat/page/main.tsx', 'support-chat/page/index.html', 'support-chat/page/style.css'],
    outDir: 'dist/support-chat/page',
    loader: { '.html': 'copy' },
    format: 'esm',
    platform: 'browser',
    noExternal: [/./],
    tsconfig: 'support-chat/page/tsconfig.json',
    env: { NODE_ENV: 'production' },
    minify: true,
    clean: true,
  },
])
