import { readFile } from 'node:fs/promises'
import type { Options } from 'tsup'
import { library } from '../../tsup.base'

export default {
  ...library(['src/index.ts', 'src/internal.ts']),
  esbuildPlugins: [
    {
      // Imports a file as text, as Vite does for the tests.
      name: 'raw',
      setup(build) {
        build.onLoad({ filter: /[\\/]page[\\/][^\\/]+$/ }, async ({ path, suffix }) =>
          suffix === '?raw' ? { contents: await readFile(path, 'utf8'), loader: 'text' } : undefined,
        )
      },
    },
  ],
} satisfies Options
