// Prints the programs' results, on a runtime that has files and environment variables.
import { sqliteStore } from '@packflow/durable/sqlite'
import { runPrograms } from './programs.mjs'

const store = sqliteStore(process.argv[2])
runPrograms(process.env, store)
  .then((results) => console.log(JSON.stringify(results)))
  .finally(() => store.close())
