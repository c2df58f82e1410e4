import { library } from '../../tsup.base'

export default {
  ...library(['src/index.ts', 'src/sqlite.ts', 'src/postgres.ts', 'src/testing.ts', 'src/internal.ts']),
  external: [/^node:/],
}
