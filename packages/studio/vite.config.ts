import { readFileSync } from 'node:fs'
import { defineConfig, type Plugin } from 'vite'

/** Vite lists the licences of bundled scripts only. */
const fontLicense: Plugin = {
  name: 'font-license',
  generateBundle() {
    const source = readFileSync(new URL('node_modules/@fontsource-variable/inter/LICENSE', import.meta.url))
    this.emitFile({ type: 'asset', fileName: 'font-license.txt', source })
  },
}

export default defineConfig({
  root: 'ui',
  base: './',
  plugins: [fontLicense],
  build: {
    outDir: '../dist/ui',
    emptyOutDir: true,
    // The page's policy allows no data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    // "use client" and the like mean nothing in one bundle for a browser.
    rolldownOptions: {
      onLog: (level, log, handle) => log.code === 'MODULE_LEVEL_DIRECTIVE' || handle(level, log),
    },
    license: { fileName: 'licenses.txt' },
  },
})
