import { appendFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { Backpack, EventStreamer, Flow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { describe, expect, test } from 'vitest'
import { startStudio } from '../index'
import { openStudio, scratchFile, traceOf } from '../test-support/open-studio'
import { chainFlow, gate, loopFlow, refundFlow, TICKET } from '../test-support/sample-flows'

const run = 'run'
const greeting = () => traceOf(chainFlow({ a: () => {}, b: () => {} }), { name: 'Zoë 😀' })
const outline = ({ runs }) =>
  runs.map(({ runId, status, totals }) => `${runId} ${status} ${totals.stepCount}`)

describe('a trace', () => {
  test.each<[string, (text: string) => string | Uint8Array]>([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF and blank lines', (text) => text.replaceAll('\n', '\r\n\r\n')],
    ['CR alone', (text) => text.replaceAll('\n', '\r')],
    ['no last line break', (text) => text.trim()],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ["the form of a streamer's toJSON", (text) => `[${text.trim().replaceAll('\n', ',')}]`],
    [
      'an event type from a later release',
      (text) => `${text}${text.split('\n')[0].replace('run_start', 'novel')}\n`,
    ],
  ])('with %s reads like the clean one', async (_name, change) => {
    const { get } = await openStudio({ trace: scratchFile(change(await greeting())) })
    const list = await get('runs')
    expect([outline(list), list.source.warning]).toEqual([['run completed 2'], undefined])
    expect((await get('value', { run, key: 'name', version: 1 })).text).toBe('Zoë 😀')
  })

  test('is followed as it grows from nothing, even a part of a character at a time', async () => {
    const bytes = Buffer.from(await greeting())
    const trace = scratchFile('')
    const { get } = await openStudio({ trace })
    const cuts = [0, bytes.indexOf('😀') + 2, bytes.lastIndexOf('😀') + 2, bytes.length]
    const seen = []
    for (const [index, end] of cuts.entries()) {
      appendFileSync(trace, bytes.subarray(cuts[index - 1] ?? 0, end))
      const list = await get('runs')
      seen.push([...outline(list), list.source.warning].join(''))
    }
    expect(seen).toEqual(['', '', 'run running 2', 'run completed 2'])
  })

  test('that is written anew is read anew, be it longer or shorter', async () => {
    const trace = scratchFile(await greeting())
    const { get } = await openStudio({ trace })
    const { cursor } = await get('run', { run })
    writeFileSync(trace, await traceOf(loopFlow(9)))
    expect(await get('run', { run, since: cursor })).toMatchObject({ isWhole: true, steps: { length: 9 } })
    writeFileSync(trace, await traceOf(loopFlow(1), {}, 'short'))
    expect(outline(await get('runs'))).toEqual(['short completed 1'])
  })

  test.each<[string | Uint8Array, string]>([
    ['{"id":"cut off', 'is not JSON'],
    ['{"level":"info"}', 'is not an event, since its "type" is missing or of the wrong type'],
    [
      '{"type":"node_end","runId":"run","nodeId":"a","sourceNode":"A","timestamp":1,"payload":{}}',
      'is not an event, since its "payload.actions" is missing or of the wrong type',
    ],
    [Buffer.from('{"name":"Zoë"}', 'latin1'), 'is not UTF-8'],
  ])('loses only a damaged line, and says which: %s', async (line, problem) => {
    const [first, ...rest] = (await greeting()).split('\n')
    const trace = scratchFile(
      Buffer.concat([`${first}\n`, line, `\n${rest.join('\n')}`].map((part) => Buffer.from(part))),
    )
    const list = await (await openStudio({ trace })).get('runs')
    expect([outline(list), list.source.warning]).toEqual([
      ['run completed 2'],
      `Skipped a line of the trace: line 2 ${problem}.`,
    ])
  })

  /** The events of a run, half a second apart from `start`, with their times in another unit. */
  async function timed(start: number, convert: (ms: number) => number): Promise<string[]> {
    const lines = (await greeting()).trim().split('\n')
    return lines.map(
      (line, index) =>
        `${JSON.stringify({ ...JSON.parse(line), timestamp: convert(start + 500 * index) })}\n`,
    )
  }

  test.each<[string, (ms: number) => number, string]>([
    ['seconds', (ms) => ms / 1000, '1750000000.25, which looks like seconds'],
    ['whole seconds', (ms) => Math.floor(ms / 1000), '1750000000, which looks like seconds'],
    ['microseconds', (ms) => ms * 1e3, '1750000000250000, which looks like microseconds or nanoseconds'],
    ['nanoseconds', (ms) => ms * 1e6, '1750000000250000000, which looks like microseconds or nanoseconds'],
  ])('whose times are in %s is refused', async (_unit, convert, problem) => {
    const trace = scratchFile((await timed(1_750_000_000_250, convert)).join(''))
    await expect(openStudio({ trace })).rejects.toMatchObject({
      code: 'UNREADABLE_TRACE',
      message: expect.stringContaining(
        `line 1 has the "timestamp" ${problem} and must be milliseconds since 1970`,
      ),
    })
  })

  test.each([1_750_000_000_250, 0])(
    'whose clock starts at %d ms is timed rightly, despite a line in seconds',
    async (start) => {
      const lines = await timed(start, (ms) => ms)
      const [stray] = await timed(1_750_000_000_000, (ms) => ms / 1000)
      const { runs, source } = await (await openStudio({ trace: scratchFile(stray + lines.join('')) })).get(
        'runs',
      )
      expect(runs).toMatchObject([{ startedAt: start, totals: { durationMs: 500 * (lines.length - 1) } }])
      expect(source.warning).toContain('line 1 has the "timestamp" 1750000000, which looks like seconds')
    },
  )

  test('shows an instance of a class that only the traced program knows as its data', async () => {
    const text = (await greeting()).replaceAll(
      '"Zoë 😀"',
      '{"$type":"Instance","class":"Money","value":[5,"EUR"]}',
    )
    const { get } = await openStudio({ trace: scratchFile(text) })
    expect((await get('value', { run, key: 'name', version: 1 })).preview).toBe('{"Money":[5,"EUR"]}')
  })

  test('that is missing, a folder or some other file is refused at the start', async () => {
    const file = scratchFile('title,views')
    const refusal = (trace: string) =>
      startStudio({ trace, port: 0 }).catch(({ code, message }) => `${code} ${message}`)
    expect(await refusal(`${file}.gone`)).toBe(
      `UNREADABLE_TRACE Cannot read the trace ${file}.gone: there is no such file.`,
    )
    expect(await refusal(dirname(file))).toContain('it is a folder')
    expect(await refusal(file)).toContain('is not a trace: line 1 is not JSON')
  })
})

describe('a streamer', () => {
  test('shows a run as it goes, with the graph of a flow that it was given, and cannot change it', async () => {
    const eventStreamer = new EventStreamer()
    const held = gate()
    const flow = chainFlow({ a: () => held.passed, b: () => {} })
    const { get, act } = await openStudio({ eventStreamer, flows: [flow] })
    new Backpack({}, { eventStreamer }).pack('outside', 1)
    const ending = flow.run({}, { eventStreamer, runId: run })
    expect(outline(await get('runs'))).toEqual(['run running 1'])
    expect((await get('flow', { run })).flow.nodes).toHaveLength(2)
    expect((await act(run, { action: 'cancel' })).code).toBe('READ_ONLY')
    held.open()
    await ending
    expect(outline(await get('runs'))).toEqual(['run completed 2'])
  })

  test('does not draw a run on another flow that only shares its name', async () => {
    const eventStreamer = new EventStreamer()
    const { get } = await openStudio({ eventStreamer, flows: [chainFlow({ other: () => {} }, 'Flow')] })
    await chainFlow({ mine: () => {} }, 'Flow').run({}, { eventStreamer, runId: run })
    expect(await get('flow', { run })).toEqual({ flow: null })
  })

  test('whose buffer has lost the start of a run shows the rest, and says so', async () => {
    const eventStreamer = new EventStreamer({ bufferSize: 20 })
    await loopFlow(50).run({}, { eventStreamer, runId: run })
    const { get } = await openStudio({ eventStreamer })
    expect(await get('run', { run })).toMatchObject({
      flowName: 'loop',
      notice: expect.stringContaining('start of this run'),
    })
    expect((await get('step', { run, step: '50' })).reads.items).toMatchObject([
      { version: 49, preview: '49' },
    ])
  })

  test('keeps the latest 200 runs, and a used id starts a new run', async () => {
    const eventStreamer = new EventStreamer()
    const { get } = await openStudio({ eventStreamer })
    for (let index = 0; index < 205; index++) await loopFlow(2).run({}, { eventStreamer, runId: `r${index}` })
    await loopFlow(1).run({}, { eventStreamer, runId: 'r100' })
    const runs = outline(await get('runs', { limit: 500 }))
    expect([runs.length, runs[0], runs.at(-1)]).toEqual([200, 'r100 completed 1', 'r5 completed 2'])
    expect((await get('run', { run: 'r4' })).code).toBe('RUN_NOT_FOUND')
  })
})

describe('a run that starts again under its id', () => {
  test.each([
    ['failed', () => ({})],
    ['cancelled', () => ({ signal: AbortSignal.abort() })],
  ])('after it %s is a new run, if it starts from the beginning', async (_status, options) => {
    const eventStreamer = new EventStreamer()
    const { get } = await openStudio({ eventStreamer })
    await new Flow(loopFlow(5, true))
      .run({ old: 1 }, { eventStreamer, runId: run, ...options() })
      .catch(() => {})
    await new Flow(loopFlow(2)).run({ fresh: 1 }, { eventStreamer, runId: run })
    const { status, steps, pauses } = await get('run', { run })
    expect([status, steps.map((step) => step.status), pauses]).toEqual([
      'completed',
      Array(3).fill('completed'),
      [],
    ])
    expect((await get('backpack', { run })).keys.items).toMatchObject([{ key: 'fresh', version: 1 }])
  })

  test('keeps its steps, if it is resumed', async () => {
    const eventStreamer = new EventStreamer()
    const { get } = await openStudio({ eventStreamer })
    let isUp = false
    const flow = new Flow(refundFlow({ amount: '49', isBankUp: () => isUp }))
    const runner = new Runner({ store: memoryStore(), eventStreamer })
    await runner.start(flow, { ticket: TICKET }, { runId: run })
    isUp = true
    await runner.resume(flow, run)
    expect(outline(await get('runs'))).toEqual(['run completed 10'])
  })
})
