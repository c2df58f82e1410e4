import { describe, expect, test } from 'vitest'
import { Flow, makeCall } from '../index'
import { captureWarnings } from '../test-support/outcome'
import { chain, step } from '../test-support/step'

const prices = { small: { input: 1e6, output: 2e6 } }

function asking(costs = []) {
  const perform = async (spend) => costs.push(spend({ inputTokens: 1, outputTokens: 2 }))
  return new Flow(
    step('ask', {
      exec() {
        return makeCall(this, { kind: 'model', name: 'small', request: {}, perform })
      },
    }),
  )
}

/** A flow whose one node, after a pause, runs `asking` with the options that `optionsOf` gives. */
function starting(phase, optionsOf = () => ({}), costs = []) {
  return new Flow(
    step('start', {
      async [phase]() {
        await new Promise((resolve) => setImmediate(resolve))
        await asking(costs).run({}, optionsOf(this.signal))
      },
    }),
  )
}

test('spend returns what the tokens cost, if this run or the one around it has prices', async () => {
  const costs = []
  await asking(costs).run({})
  await asking(costs).run({}, { prices })
  await starting('exec', (signal) => ({ signal }), costs).run({}, { prices })
  expect(costs).toEqual([undefined, 5, 5])
})

describe('a run that a node starts', () => {
  const uncounted = [expect.stringContaining('Node "start" started another run')]

  test.each(['prep', 'exec', 'post'])(
    'in %s, without its signal, is warned of under a budget',
    async (phase) => {
      const warnings = captureWarnings()
      await starting(phase).run({}, { budget: { calls: 5 } })
      expect(warnings).toEqual(uncounted)
    },
  )

  test('with a signal made from its own is warned of under prices', async () => {
    const warnings = captureWarnings()
    await starting('exec', (signal) => ({ signal: AbortSignal.any([signal]) })).run({}, { prices })
    expect(warnings).toEqual(uncounted)
  })

  test('is not blamed on a phase that has ended', async () => {
    const warnings = captureWarnings()
    let later
    const exec = () => {
      later = new Promise((resolve) => setTimeout(() => resolve(asking().run({})), 1))
    }
    const flow = new Flow(chain(step('schedule', { exec }), step('wait', { exec: () => later })))
    await flow.run({}, { budget: { calls: 5 } })
    expect(warnings).toEqual([])
  })

  test('needs no warning if it is counted, has its own budget, or only runs at the same time', async () => {
    const warnings = captureWarnings()
    const budget = { calls: 5 }
    await Promise.all([
      starting('exec', (signal) => ({ signal })).run({}, { budget }),
      starting('exec', () => ({ budget })).run({}, { budget }),
      starting('exec').run({}),
    ])
    expect(warnings).toEqual([])
  })
})
