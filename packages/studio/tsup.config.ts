import type { Options } from 'tsup'
import { library } from '../../tsup.base'

// The shims give the CJS file an import.meta.url, by which the server finds the app.
export default { ...library(['src/index.ts']), platform: 'node', shims: true } satisfies Options
