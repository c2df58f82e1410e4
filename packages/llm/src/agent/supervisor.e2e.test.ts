import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { createGate, serve } from '../test-support/run-node'

const PROGRAM = fileURLToPath(new URL('../test-support/supervisor.mjs', import.meta.url))

it('a supervisor pauses for a sub-agent, is killed twice, and goes on in new processes with no call repeated', async () => {
  const refunded = createGate()
  let isStalling = true
  const answered: string[] = []
  const { env } = await serve(({ tools, messages }) => {
    const results = messages.filter(({ role }) => role === 'tool').map(({ content }) => content)
    if (isStalling && results[0] === 'refund done') {
      isStalling = false
      refunded.open()
      return { fault: 'stall' }
    }
    answered.push(`${tools} after ${results.length}`)
    if (results.length > 0) return { reasoning: 'So', text: `(${results.join(', ')})` }
    const input = tools.length > 1 ? { request: 'Order 7' } : { order: 7 }
    return { reasoning: 'Plan', toolCalls: tools.map((name) => ({ name, input })) }
  }, 'anthropic')
  const folder = mkdtempSync(join(tmpdir(), 'supervisor-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))

  /** Runs a command until it has printed the run, or until `moment`, and kills its process. */
  async function runAndKill(command: string, moment?: Promise<void>) {
    const child = spawn(process.execPath, [PROGRAM, folder, command], {
      env: { ...process.env, ...env('anthropic') },
      stdio: ['pipe', 'pipe', 'inherit'],
    })
    onTestFinished(() => void child.kill('SIGKILL'))
    const exited = once(child, 'exit')
    const [line = '{}'] =
      (await Promise.race([moment ?? once(createInterface(child.stdout), 'line'), exited])) ?? []
    child.kill('SIGKILL')
    expect(await exited).toEqual([null, 'SIGKILL'])
    return JSON.parse(line)
  }

  expect(await runAndKill('start')).toMatchObject({
    status: 'paused',
    pending: [
      { nodeId: 'supervisor/calls/billing/agent/approve', question: { tool: 'refund', input: { order: 7 } } },
    ],
  })
  await runAndKill('approve', refunded.opened)
  const { status, memory } = await runAndKill('recover')

  expect([status, memory.response]).toEqual(['completed', '((look_up done), (refund done))'])
  expect(Object.keys(memory)).toEqual(['messages', 'response'])
  expect(readFileSync(join(folder, 'calls.log'), 'utf8')).toBe('look_up 7\nrefund 7\n')
  expect(answered.toSorted()).toEqual([
    'look_up after 0',
    'look_up after 1',
    'orders,billing after 0',
    'orders,billing after 2',
    'refund after 0',
    'refund after 1',
  ])
}, 60_000)
