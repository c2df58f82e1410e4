import { defineNode, Flow, Node, ParallelBatchNode } from '@packflow/core'
import { describe, expect, test } from 'vitest'
import { openStudio, record, SOURCES } from '../test-support/open-studio'
import { chainFlow, ESSAYS, loopFlow, refundFlow, scoringFlow, TICKET } from '../test-support/sample-flows'

const run = 'run'
const refund = (options = {}) => [refundFlow(options), { ticket: TICKET }] as const
const fails = (id: string) =>
  defineNode({
    id,
    exec: () => {
      throw new Error(`${id} broke`)
    },
  })

describe.each(SOURCES)('from the %s', (source) => {
  const open = async (runs) => openStudio(await record(source, runs))

  test('runs are listed latest first, with status and totals, by status and by the page', async () => {
    const { get } = await open({ good: refund({ amount: '49' }), bad: refund() })
    const { runs } = await get('runs')
    expect(
      runs.map(({ runId, flowName, status, totals }) => [runId, flowName, status, totals.stepCount]),
    ).toEqual([
      ['bad', 'refund-request', 'failed', 9],
      ['good', 'refund-request', 'completed', 9],
    ])
    expect(runs[0].totals.tokens).toEqual({ input: 91, output: 2 })
    expect((await get('runs', { status: 'completed' })).runs).toMatchObject([{ runId: 'good' }])
    expect(await get('runs', { limit: 1 })).toMatchObject({ runs: [{ runId: 'bad' }], hasMore: true })
  })

  test('a failure leads to its step, the value that it read, and who wrote that from what', async () => {
    const { get } = await open({ run: refund() })
    const { failure, steps } = await get('run', { run })
    expect(steps.find(({ id }) => id === failure.stepId)).toMatchObject({
      nodeId: 'refund',
      status: 'failed',
      via: { from: 'parse-amount', action: 'small' },
    })
    const { error, reads } = await get('step', { run, step: failure.stepId })
    expect(error).toMatchObject({ phase: 'prep', code: 'CONTRACT_VIOLATION' })
    expect(reads.items).toEqual([
      { key: 'amount', version: 1, nodeId: 'parse-amount', stepId: '3', preview: 'NaN' },
    ])
    const { lineage } = await get('version', { run, key: 'amount', version: 1 })
    expect(lineage.items.map(({ depth, key, nodeId, branch }) => [depth, key, nodeId, branch])).toEqual([
      [0, 'amount', 'parse-amount', undefined],
      [1, 'reply', 'decide', undefined],
      [2, 'ticket', '$input', undefined],
      [2, 'facts', 'research/merge', undefined],
      [3, 'branches', 'research/split', undefined],
      ...['1', '2', '3'].flatMap((branch) => [
        [4, 'fact', 'research/search', branch],
        [5, 'source', 'research/split', branch],
        [5, 'index', 'research/split', branch],
        [5, 'ticket', '$input', undefined],
      ]),
    ])
  })

  test('a model step has its conversation, attempts, streamed text and usage', async () => {
    const step = await (await open({ run: refund() })).get('step', { run, step: '2' })
    const conversation = step.values.prep.entries[0].value
    expect(conversation.isConversation).toBe(true)
    expect(conversation.entries.map(({ value }) => value.role)).toEqual(['system', 'user'])
    expect(conversation.entries[1].value.entries[1].value.text).toContain(`Ticket: ${TICKET}`)
    expect(step).toMatchObject({
      attempts: 2,
      models: ['scripted'],
      failedAttempts: { items: [{ attempt: 1, message: expect.stringContaining('overloaded') }] },
      values: { streamed: { text: '$49.00' } },
      writes: { items: [{ key: 'reply', preview: '"$49.00"' }] },
    })
  })

  test('the text of a failed attempt is kept apart from that of the next', async () => {
    let attempt = 0
    const chat = defineNode({
      maxRetries: 2,
      exec: (_inputs, { emit }) => {
        attempt++
        for (const chunk of ['try ', String(attempt)]) emit('stream_chunk', { chunk, attempt })
        if (attempt === 1) throw new Error('cut off')
      },
    })
    const { values } = await (await open({ run: [new Flow(chat)] })).get('step', { run, step: '1' })
    expect(values.streamed.text).toBe('try 2')
    expect(values.notes.preview).toBe('[{"event":"dropped_stream","attempt":1,"text":"try 1"}]')
  })

  test("items that stream at once are kept apart, and one's retry drops the text of no other", async () => {
    class Items extends ParallelBatchNode {
      prep = () => ['a', 'b', 'c']
      async exec(item: string) {
        const attempt = this.curRetry + 1
        for (const chunk of [item, String(attempt)]) await this.emit('stream_chunk', { chunk, attempt })
        if (item === 'b' && attempt === 1) throw new Error('cut off')
      }
    }
    const { get } = await open({ run: [new Flow(new Items({ maxRetries: 2 }))] })
    const { values } = await get('step', { run, step: '1' })
    expect(values.streamed.text).toBe('a1\n\nb2\n\nc1')
    expect(values.notes.preview).toBe('[{"event":"dropped_stream","item":1,"attempt":1,"text":"b1"}]')
  })

  test('an event whose payload is no object is shown, and hides nothing else', async () => {
    const sloppy = defineNode({
      exec: (_inputs, { emit }) => {
        emit('custom')
        emit('stream_chunk', null)
        emit('tool_call', 'search')
      },
    })
    const { get } = await open({ run: [new Flow(sloppy)] })
    const {
      runs,
      source: { warning },
    } = await get('runs')
    expect([runs[0].status, warning]).toEqual(['completed', undefined])
    const { json } = await get('value/json', { run, stepId: '1', field: 'notes' })
    expect(JSON.parse(json)).toMatchObject([
      { event: 'custom' },
      { event: 'stream_chunk', value: null },
      { event: 'tool_call', value: 'search' },
    ])
  })

  test('the cause is the innermost step, and never one whose error took an edge', async () => {
    const handled = new Flow(fails('early'), { id: 'first' })
    handled.onError(new Flow(fails('late'), { id: 'second' }))
    const { failure, steps } = await (await open({ run: [new Flow(handled)] })).get('run', { run })
    expect(failure.message).toBe('late broke')
    expect(steps.find(({ id }) => id === failure.stepId).nodeId).toBe('second/late')
  })

  test("an error in the flow's own post is the cause", async () => {
    class Broken extends Flow {
      post() {
        throw new Error('no summary')
      }
    }
    const { get } = await open({ run: [new Broken(new Node())] })
    const { failure } = await get('run', { run })
    expect((await get('step', { run, step: failure.stepId })).error).toMatchObject({
      phase: 'post',
      message: 'no summary',
    })
  })

  test('an error between steps leads to the innermost flow around them', async () => {
    const endless = (id: string) => {
      const node = new Node({ id: 'again' })
      return new Flow(node.on('default', node), { id, maxVisits: 2 })
    }
    const { get } = await open({
      top: [endless('top')],
      nested: [new Flow(new Flow(endless('inner'), { id: 'outer' }))],
    })
    for (const [runId, nodeId] of [
      ['top', 'top'],
      ['nested', 'outer/inner'],
    ]) {
      const { failure, steps } = await get('run', { run: runId })
      expect(steps.find(({ id }) => id === failure.stepId)?.nodeId).toBe(nodeId)
      expect((await get('step', { run: runId, step: failure.stepId })).error.message).toContain(
        'Maximum cycle count (2)',
      )
    }
  })

  test("what the flow's own post writes is a step, and the Backpack's last moment", async () => {
    class Summing extends Flow {
      post(memory) {
        memory.total = memory.part * 2
      }
    }
    const { get } = await open({
      run: [new Summing(chainFlow({ a: (memory) => (memory.part = 21) }), { id: 'sum' })],
    })
    const { steps } = await get('run', { run })
    const last = steps.toSorted((one, other) => one.lastSeq - other.lastSeq).at(-1)
    expect(last).toMatchObject({ nodeId: 'sum', status: 'completed', writeCount: 1 })
    expect(await get('step', { run, step: last.id })).toMatchObject({
      reads: { items: [{ key: 'part', preview: '21' }] },
      writes: { items: [{ key: 'total', preview: '42' }] },
    })
    expect((await get('backpack', { run, after: last.id })).keys.items.map(({ key }) => key)).toEqual([
      'part',
      'total',
    ])
  })

  test('each step shows what it added, changed in place and removed, and the keys as they then were', async () => {
    const flow = chainFlow({
      add: (memory) => (memory.list = [{ n: 1 }]),
      push: (memory) => memory.list.push(new Date(0)),
      drop: (memory) => delete memory.seed,
      blink: (memory) => {
        memory.brief = 1
        delete memory.brief
      },
      rest: () => {},
    })
    const { get } = await open({ run: [flow, { seed: 7 }] })
    const at = async (query) => {
      const { changes, keys } = await get('backpack', { run, ...query })
      return [
        changes.items.map(({ key, kind, diff }) => [key, kind, diff.differences]),
        keys.items.map(({ key, version }) => `${key} ${version}`),
      ]
    }
    expect(await at({})).toEqual([[], ['seed 1']])
    expect(await at({ after: '1' })).toEqual([
      [['list', 'added', [{ path: '', after: '[{"n":1}]' }]]],
      ['seed 1', 'list 1'],
    ])
    expect(await at({ before: '2' })).toEqual([[], ['seed 1', 'list 1']])
    expect(await at({ after: '2', filter: 'LI' })).toEqual([
      [['list', 'changed', [{ path: '[1]', after: '1970-01-01T00:00:00.000Z' }]]],
      ['list 2'],
    ])
    expect(await at({ after: '3' })).toEqual([[['seed', 'removed', [{ path: '', before: '7' }]]], ['list 2']])
    expect(await at({ after: '4' })).toEqual([[], ['list 2']])
    expect(await at({ after: '5' })).toEqual([[], ['list 2']])
  })

  test('values are found among many keys, and one that its own step replaced is whole only in a store', async () => {
    const input = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`key${index}`, index]))
    const flow = chainFlow({
      a: (memory) => (memory.first = ['a']),
      b: (memory) => [['b'], ['c']].map((list) => (memory.last = list)),
    })
    const { get } = await open({ run: [flow, input] })
    expect((await get('version', { run, key: 'first', version: 1 })).value).toMatchObject({ size: 1 })
    expect((await get('version', { run, key: 'last', version: 2 })).value).toMatchObject({ size: 1 })
    const replaced = await get('version', { run, key: 'last', version: 1 })
    expect([replaced.preview, replaced.value?.size]).toEqual(['["b"]', source === 'store' ? 1 : undefined])
    expect((await get('backpack', { run, after: '2', offset: 100 })).keys).toMatchObject({
      total: 122,
      items: { length: 22 },
    })
  })

  test('no secret is served', async () => {
    const flow = chainFlow({
      a: (memory) => (memory.client = { password: 'hunter-22', note: `key ${memory.apiKey}` }),
      b: () => {},
    })
    const { get } = await open({ run: [flow, { apiKey: 'sk-123456' }] })
    const replies = JSON.stringify([
      await get('backpack', { run, after: '1' }),
      await get('step', { run, step: '1' }),
      await get('value/json', { run, key: 'client', version: 1 }),
      await get('value/json', { run, key: 'apiKey', version: 1 }),
    ])
    expect(replies).toContain('key ***')
    expect(replies).not.toMatch(/hunter-22|sk-123456/)
  })

  test('two runs first part at the step whose result differs', async () => {
    const { get } = await open({
      run: refund({ amount: '49' }),
      same: refund({ amount: '49' }),
      bad: refund(),
    })
    expect((await get('compare', { run, other: 'same' })).firstStepId).toBeUndefined()
    const { firstStepId, pairs, inputs } = await get('compare', { run, other: 'bad' })
    expect([firstStepId, inputs.differences]).toEqual(['2', []])
    expect(pairs.map(({ aspects }) => aspects.join()).slice(5, 8)).toEqual([
      '',
      'exec,writes',
      'prep,exec,writes',
    ])
    const [exec] = await get('compare', { run, other: 'bad', step: '2' })
    expect(exec.diff.differences[0]).toEqual({ path: 'text', before: '"49"', after: '"$49.00"' })
  })

  test("two runs that did the same do not part at an agent, whose prep result has its step's idempotency key", async () => {
    const same = () => [scoringFlow(), { essays: ESSAYS }]
    const { get } = await openStudio(await record(source, { run: same(), other: same() }))
    const { pairs, firstStepId } = await get('compare', { run: 'run', other: 'other' })
    expect([pairs.length, firstStepId]).toEqual([11, undefined])
  })

  test("a comparison pairs a Map's entries by their whole keys, and passes over an error's stack", async () => {
    const prompt = (ending: string) => `${'Be brief. '.repeat(50)}${ending}`
    const input = (last: number, stack: string, ending = 'b') => ({
      cache: new Map<unknown, number>([
        [{}, 0],
        [{}, 1],
        [prompt('a'), 2],
        [prompt(ending), last],
      ]),
      problem: Object.assign(new Error('late'), { stack }),
    })
    const flow = chainFlow({ a: () => {} })
    const { get } = await open({
      run: [flow, input(3, 'at line 1')],
      same: [flow, input(3, 'at line 2')],
      value: [flow, input(4, 'at line 1')],
      key: [flow, input(3, 'at line 1', 'c')],
    })
    const against = async (other: string) =>
      (await get('compare', { run, other })).inputs.differences.map(({ before, after }) => [before, after])
    expect(await against('same')).toEqual([])
    expect(await against('value')).toEqual([['3', '4']])
    expect(await against('key')).toEqual([
      ['3', undefined],
      [undefined, '3'],
    ])
  })

  test('a comparison shows inputs, routes and the steps that one run lacks', async () => {
    const long = (middle: string) => `${'a'.repeat(5000)}${middle}${'z'.repeat(5000)}`
    const { get } = await open({
      run: [loopFlow(2), { doc: { text: long('X') } }],
      other: [loopFlow(3), { doc: { text: long('Y') } }],
    })
    const { inputs, pairs, firstStepId } = await get('compare', { run, other: 'other' })
    expect(inputs.differences).toEqual([
      {
        path: 'doc.text',
        before: expect.stringMatching(/^…"a{60}Xz+"…$/),
        after: expect.stringMatching(/^…"a{60}Yz+"…$/),
      },
    ])
    expect(firstStepId).toBe('2')
    expect(pairs.map(({ left, aspects }) => [Boolean(left), aspects])).toEqual([
      [true, []],
      [true, ['route']],
      [false, []],
    ])
  })
})

describe('values', () => {
  const open = async (input: object) => {
    const { get } = await openStudio(
      await record('eventStreamer', { run: [chainFlow({ a: () => {} }), input] }),
    )
    return (key: string, query = {}) => get('value', { run, key, version: 1, ...query })
  }

  test('5 MB come a small page at a time, and no page splits a character', async () => {
    const text = `a${'😀'.repeat(2_500_000)}`
    const value = await open({
      text,
      rows: Array.from({ length: 50_000 }, (_, id) => ({ id, body: 'x'.repeat(100) })),
    })
    const [first, second] = [await value('text'), await value('text', { offset: 10_000 })]
    expect(first.text + second.text).toBe(text.slice(0, 20_001))
    expect(first.text.endsWith('😀')).toBe(true)
    const page = await value('rows', { offset: 49_990 })
    expect(page.entries.map(({ label }) => label)).toEqual(
      Array.from({ length: 10 }, (_, index) => `4999${index}`),
    )
    expect(JSON.stringify(await value('rows')).length).toBeLessThan(50_000)
    expect(await value('rows', { path: '49999,0' })).toMatchObject({ kind: 'scalar', text: '49999' })
    expect(await value('rows', { path: '50000' })).toMatchObject({ code: 'VALUE_NOT_FOUND' })
  })

  test('what JSON cannot say is shown as what it is', async () => {
    const odd = {
      map: new Map([['k', 1n]]),
      set: new Set([NaN]),
      bytes: new Uint8Array(3),
      none: undefined,
      error: new RangeError('far'),
    }
    const { entries } = await (await open({ odd }))('odd')
    expect(entries.map(({ value }) => value)).toMatchObject([
      { type: 'Map', entries: [{ label: '"k"', value: { text: '1n' } }] },
      { type: 'Set', entries: [{ value: { text: 'NaN' } }] },
      { text: 'Uint8Array of 3 bytes' },
      { text: 'undefined' },
      { type: 'RangeError', preview: 'RangeError: far' },
    ])
  })

  test('the lineage of a long loop is cut where it can be followed on', async () => {
    const { get } = await openStudio(await record('store', { run: [loopFlow(300)] }))
    const { lineage, previous, next } = await get('version', { run, key: 'count', version: 200 })
    expect([previous, next]).toEqual([199, 201])
    expect(lineage.items.map(({ version, cut }) => cut ?? version)).toEqual([
      200,
      199,
      198,
      197,
      196,
      195,
      'more',
    ])
  })
})
