import { once } from 'node:events'
import { expect, it } from 'vitest'
import { serveModel } from '../test-support/serve-model'
import { type ProcessOptions, startApp } from '../test-support/start-process'

const start = (args: string[], env?: ProcessOptions['env']) => startApp('chain-of-thought', args, { env })

const FIRST = `current_thinking: |
  Try the primes up to 19.
  17 looks likely.
planning:
  - description: Find a factor
    status: Verification Needed
    mark: not multiplied out
    sub_steps: [{ description: Try 17, status: Pending }]
  - { description: Conclusion, status: Pending }
next_thought_needed: true`

const LAST = `current_thinking: "No: 17 × 23 = 391.\\e[2J"
planning:
  - { description: Find a factor, status: Done, result: 17 }
  - { description: Conclusion, status: Done }
next_thought_needed: false`

it.each(['openai', 'anthropic'] as const)(
  'prints each thought, the plan and the solution over %s, and repairs a malformed first answer',
  async (protocol) => {
    const server = await serveModel(['current_thinking: First: factor it\nplanning: []', FIRST, LAST])
    const { exitCode, stdout, stderr } = await start(['Is 391', 'a {{prime}}?'], server.env(protocol)).ended
    expect(stdout).toBe(`Thought 1
  Try the primes up to 19.
  17 looks likely.

Plan
  - [Verification Needed] Find a factor (not multiplied out)
    - [Pending] Try 17
  - [Pending] Conclusion

Thought 2
  No: 17 × 23 = 391.

Plan
  - [Done] Find a factor: 17
  - [Done] Conclusion

Solution
  No: 17 × 23 = 391.

`)
    expect(exitCode).toBe(0)
    expect(stderr).toMatch(
      /^Attempt 1 of 5 failed.*Not valid YAML.*\n3 model calls: [\d,]+ tokens in, \d+ out\.\n$/,
    )
    expect(server.requests.map(({ messages }) => messages.at(-1).content)).toEqual([
      expect.stringContaining('Is 391 a {{prime}}?'),
      expect.stringContaining('Not valid YAML'),
      expect.stringContaining('17 looks likely.'),
    ])
  },
)

it('does not call an answer at the limit a solution', async () => {
  const server = await serveModel(() => FIRST)
  const { stdout } = await start(['Prime?', '--max-thoughts=2'], server.env()).ended
  expect(stdout).toContain('Best answer so far (the plan is unfinished after 2 thoughts')
  expect(stdout).not.toContain('Solution')
})

it('reads the problem from standard input, and prints only JSON', async () => {
  const server = await serveModel([FIRST, LAST])
  const { child, ended } = start(['-', '--json'], server.env())
  child.stdin.end(Buffer.from('\ufeffIs 391\r\nprime?\r\n', 'utf16le'))
  expect(JSON.parse((await ended).stdout)).toMatchObject({
    problem: 'Is 391\nprime?',
    thoughts: [{ thought_number: 1 }, { thought_number: 2 }],
    solution: expect.stringContaining('17 × 23'),
    limitReached: false,
  })
})

it('shows a thought before the next has come, and stops on Ctrl-C', async () => {
  const server = await serveModel([FIRST, { fault: 'stall' }])
  const { child, ended } = start(['Prime?'], server.env())
  await once(child.stdout, 'data')
  child.kill('SIGINT')
  expect(await ended).toMatchObject({
    exitCode: 130,
    stdout: expect.stringMatching(/^Thought 1/),
    stderr: expect.stringMatching(/Cancelled\.\n$/),
  })
})

it('stops thinking once its reader has gone', async () => {
  const server = await serveModel([FIRST, { fault: 'stall' }])
  const { child, ended } = start(['Prime?'], server.env())
  child.stdout.destroy()
  expect(await ended).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/^1 model call: .*\n$/) })
})

it.each([
  [['Prime?', '--attempts=1'], { status: 429 }, 'Raise --attempts, or try again later.'],
  [['Prime?'], { text: 'current', finishReason: 'length' }, 'Raise --max-output-tokens'],
  [
    ['1 '.repeat(5000), '--max-tokens=3000'],
    LAST,
    'its limit is 3000. Shorten the prompt, or raise --max-tokens.',
  ],
  [['Prime?'], { status: 400 }, 'too large for the model, lower --max-tokens'],
  [['Prime?', '--attempts=1'], 'Yes.', 'raise --attempts, or use a stronger model.'],
  [[' '], LAST, 'The problem is empty'],
] as const)('fails with advice in its own terms (%#)', async (args, reply, message) => {
  const server = await serveModel([reply])
  expect(await start([...args], server.env()).ended).toEqual({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

it('with no model, says how to set one and gives no answer', async () => {
  expect(await start(['Prime?']).ended).toEqual({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: No model is configured.*\n {2}Ollama +PACKFLOW_MODEL/s),
  })
})
