import { readFileSync } from 'node:fs'
import { AskNode, BatchFlow, Flow, Node, ParallelFlow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { AgentNode, defineTool } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { openStudio, record, SOURCES, scratchFile } from '../test-support/open-studio'
import { chainFlow } from '../test-support/sample-flows'

const run = 'run'

function node(id: string, post, options = {}) {
  class Posting extends Node {
    post(memory) {
      post(memory, this)
    }
  }
  return new Posting({ id, ...options })
}

function fanOut(count: number, work, join) {
  const split = node('split', (_, self) =>
    self.fanOut(
      'work',
      Array.from({ length: count }, (_, n) => ({ n })),
    ),
  )
  split.on('work', work).join(join)
  return new ParallelFlow(split)
}

const brief = ({ key, branch, preview }) => [key, branch && `(${branch})`, preview].filter(Boolean).join(' ')

async function inspect(options) {
  const { get } = await openStudio(options)
  const { steps } = await get('run', { run })
  const step = (nodeId: string, visit = 0) =>
    get('step', { run, step: steps.filter((each) => each.nodeId === nodeId)[visit].id })
  const lineage = async (key: string, query = {}) =>
    (await get('version', { run, key, version: 1, ...query })).lineage
  return { get, step, lineage }
}

describe.each(SOURCES)('from the %s', (source) => {
  const open = async (flow, input = {}) => inspect(await record(source, { run: [flow, input] }))

  test('a local value that changes through a global key is not listed as written by its reader', async () => {
    const { step, lineage } = await open(
      chainFlow({
        make: (memory) => (memory.local.list = [memory.best]),
        vote: (memory) => memory.best.votes++,
        use: (memory) => (memory.votes = memory.list[0].votes),
      }),
      { best: { votes: 0 } },
    )
    const { reads, writes } = await step('use')
    expect([reads.items.map(brief), writes.items.map(brief)]).toEqual([['list [{"votes":1}]'], ['votes 1']])
    const { items } = await lineage('votes')
    const writers = items.map(({ key, nodeId }) => `${key} by ${nodeId}`)
    expect(new Set(writers)).toEqual(
      new Set(['votes by use', 'list by make', 'best by vote', 'best by $input']),
    )
  })

  test('a local value is listed where it is written, changed in place, read and deleted', async () => {
    const { step, lineage } = await open(
      chainFlow({
        make: (memory) => (memory.local.notes = [memory.topic]),
        add: (memory) => memory.notes.push('brew'),
        use: (memory) => (memory.size = memory.notes.length),
        drop: (memory) => delete memory.local.notes,
      }),
      { topic: 'tea' },
    )
    const keysOf = async (id: string) => {
      const { reads, writes } = await step(id)
      return [reads.items.map(brief), writes.items.map(brief)]
    }
    expect(await keysOf('make')).toEqual([['topic "tea"'], ['notes ["tea"]']])
    expect(await keysOf('add')).toEqual([['notes ["tea"]'], ['notes ["tea","brew"]']])
    expect(await keysOf('use')).toEqual([['notes ["tea","brew"]'], ['size 2']])
    expect(await keysOf('drop')).toEqual([[], ['notes']])
    expect((await lineage('size')).items.map(({ nodeId }) => nodeId)).toEqual([
      'use',
      'add',
      'make',
      '$input',
    ])
  })

  test('nested branches are numbered, and a long lineage comes in pages', async () => {
    const leaf = node('leaf', (memory) => (memory.local.square = memory.n ** 2))
    const inner = fanOut(
      40,
      leaf,
      node('count', (memory) => (memory.count = memory.branches.length)),
    )
    const { lineage } = await open(
      fanOut(
        2,
        inner,
        node('end', () => {}),
      ),
    )
    const { items, total } = await lineage('count', { version: 2, offset: 60 })
    expect([total, ...items.slice(-2).map(brief)]).toEqual([82, 'square (2.40) 1521', 'n (2.40) 39'])
  })

  test("a batch's params and a mapped key are sources", async () => {
    class Each extends BatchFlow {
      prep = (memory) => memory.files.map((file) => ({ file }))
    }
    const read = node('read', (memory, self) => (memory.local.text = `in ${self.params.file}`))
    read.on(
      'default',
      node('save', (memory) => (memory.last = memory.body)),
      { mappings: { text: 'body' } },
    )
    const { lineage } = await open(new Flow(new Each(read, { id: 'each' })), { files: ['a', 'b'] })
    expect((await lineage('last', { version: 2 })).items.map(brief)).toEqual([
      'last "in b"',
      '$params {"file":"b"}',
      'files ["a","b"]',
      'body (2) "in b"',
      'text (2) "in b"',
      '$params {"file":"b"}',
    ])
  })

  test('a secret stays hidden, and a denied key is marked as not given', async () => {
    const work = node('work', (memory) => {
      memory.local.apiKey = 'sk-123456'
      memory.local.client = { note: 'key sk-123456', password: 'hunter-22' }
      memory.echo = 'uses sk-123456'
    })
    const end = node('end', (memory) => (memory.seen = memory.branches.length), {
      permissions: { deny: ['client'] },
    })
    const { get, step, lineage } = await open(fanOut(1, work, end))
    const [branches] = (await step('end')).reads.items
    expect(branches.withheld).toEqual(['client'])
    const replies = JSON.stringify([
      await step('work'),
      await lineage('seen'),
      await get('value/json', { run, key: 'branches', version: branches.version, isLocal: true }),
    ])
    expect(replies).toContain('key ***')
    expect(replies).not.toMatch(/hunter-22|sk-123456/)
  })

  test("an agent's local conversation is shown, and its working keys only pass lineage on", async () => {
    const look = defineTool({
      name: 'look',
      description: 'Looks',
      inputSchema: z.object({}),
      execute: () => 'a moth',
    })
    const model = scriptedModel([{ toolCalls: [{ name: 'look' }, { name: 'look' }] }, 'Two moths'])
    const ask = node(
      'ask',
      (memory) => (memory.local.messages = [{ role: 'user', content: memory.question }]),
    )
    ask.next(new AgentNode({ id: 'agent', model, tools: [look], outputKey: 'answer' }))
    const { lineage } = await open(new Flow(ask), { question: 'What is there?' })
    const keys = new Set((await lineage('answer')).items.map(({ key }) => key))
    expect([...keys].sort()).toEqual(['answer', 'messages', 'question'])
  })

  test('two runs part at a local value', async () => {
    const flowOf = (word: string) => [chainFlow({ a: (memory) => (memory.local.word = word) })]
    const { get } = await openStudio(await record(source, { run: flowOf('tea'), other: flowOf('milk') }))
    expect(await get('compare', { run, other: 'other', step: '1' })).toMatchObject([
      {
        aspect: 'writes',
        diff: { differences: [{ path: 'word (local)', before: '"tea"', after: '"milk"' }] },
      },
    ])
  })
})

test('lineage holds across a pause', async () => {
  class Approve extends AskNode {
    post(memory, _question, answer) {
      memory.local.verdict = `${answer} ${memory.draft.n}`
    }
  }
  const draft = node('draft', (memory) => (memory.local.draft = { n: memory.n }))
  draft.next(new Approve({ id: 'approve' }))
  const flow = fanOut(
    2,
    draft,
    node('end', (memory) => (memory.all = memory.branches.length)),
  )
  const store = memoryStore()
  const { pending } = await new Runner({ store }).start(flow, {}, { runId: run })
  for (const { id } of pending) await new Runner({ store }).resume(flow, run, { answers: { [id]: 'yes' } })
  const { items } = await (await inspect({ store })).lineage('all')
  expect(items.slice(2).map(brief)).toEqual(
    [0, 1].flatMap((n) => [
      `verdict (${n + 1}) "yes ${n}"`,
      `draft (${n + 1}) {"n":${n}}`,
      `n (${n + 1}) ${n}`,
    ]),
  )
})

test('every value of the runs that the first release stored has a lineage, which names their local values', async () => {
  const stored = new URL('../../../../compatibility/stored-runs/fixtures/c820b3d/runs.db', import.meta.url)
  const store = sqliteStore(scratchFile(readFileSync(stored)))
  onTestFinished(() => store.close())
  const { get } = await openStudio({ store })
  const rows = []
  for (const { runId } of (await get('runs')).runs) {
    const { steps } = await get('run', { run: runId })
    expect((await get('usage', { run: runId })).total.reused).toBe(0)
    for (const { key, version } of (await get('backpack', { run: runId, after: steps.at(-1).id })).keys.items)
      rows.push(...(await get('version', { run: runId, key, version })).lineage.items)
  }
  const locals = rows.filter(({ isLocal }) => isLocal)
  expect(locals.length).toBeGreaterThan(0)
  expect(locals.filter(({ preview }) => preview !== undefined)).toEqual([])
})
