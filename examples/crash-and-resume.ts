// A process is killed in the middle of a run, and another finishes it. The finished step does not run again.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { defineNode, Flow } from 'packflow'
import { z } from 'zod'

// This file starts a copy of itself, gives it a folder for the store, and lets that copy crash.
const givenFolder = process.argv[2]
const isCopy = givenFolder !== undefined
const folder = givenFolder ?? mkdtempSync(join(tmpdir(), 'packflow-example-'))

const charge = defineNode({
  id: 'charge',
  outputs: { receipt: z.string() },
  exec: () => {
    console.log('Charging the card')
    return { receipt: 'R-1' }
  },
})

const ship = defineNode({
  id: 'ship',
  inputs: { receipt: z.string() },
  exec: ({ receipt }) => {
    if (isCopy) process.kill(process.pid, 'SIGKILL')
    console.log(`Shipping, with receipt ${receipt}`)
  },
})

charge.next(ship)
const flow = new Flow(charge)

// A process holds its run by a lease. Once that has ended, another process may take the run.
const leaseMs = 3000
const store = sqliteStore(join(folder, 'runs.db'))
const runner = new Runner({ store, leaseMs })

if (isCopy) {
  await runner.start(flow, {}, { runId: 'order-7' })
} else {
  const parameters = [...process.execArgv, fileURLToPath(import.meta.url), folder]
  const { signal } = spawnSync(process.execPath, parameters, { stdio: 'inherit' })
  console.log(`The process died of ${signal}.`)

  // A service calls `runner.work(flows)` instead, which finds such runs by itself.
  await sleep(leaseMs)
  const run = await runner.resume(flow, 'order-7')
  console.log(`The run is ${run.status}.`)

  await store.close()
  rmSync(folder, { recursive: true })
}

// Output:
// Charging the card
// The process died of SIGKILL.
// Shipping, with receipt R-1
// The run is completed.
