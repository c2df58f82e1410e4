import { writeFile } from 'node:fs/promises'
import { recordRun } from '@packflow/durable'
import { triage } from './flow'

const fixture = await recordRun(triage, { ticket: 'I was charged twice for my order.' })
await writeFile('fixtures/triage.json', `${JSON.stringify(fixture, null, 2)}\n`)
console.log('Recorded fixtures/triage.json.')
