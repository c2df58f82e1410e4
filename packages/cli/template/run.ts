import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { triage } from './flow'
import { isScripted } from './model'

if (isScripted) console.error('No model is configured, so a script answers. README.md says how to set one.')

const store = sqliteStore('runs.db')
const ticket = process.argv.slice(2).join(' ') || 'I was charged twice for my order.'
const run = await new Runner({ store }).start(triage, { ticket })
await store.close()

if (run.error) throw run.error
console.log(run.output)
