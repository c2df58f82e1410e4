import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { AskNode, defineFlow, defineNode, Flow, ParallelFlow } from '../index'
import { chain, step, withPhases, writer } from '../test-support/step'

const text = z.string()
const node = (id, spec = {}) => defineNode({ id, exec: () => ({}), ...spec })
const summaries = (flow) =>
  flow.validateDataFlow().map(({ severity, kind, nodeId, key }) => `${severity} ${kind} ${nodeId} ${key}`)

describe("a flow's outputs", () => {
  const outputs = { summary: text }

  test('must be written on every route', () => {
    const start = node('check', { actions: ['long', 'short'] })
      .on('long', node('shorten', { outputs }))
      .on('short', node('skip'))
    expect(defineFlow({ id: 'report', start, outputs }).validateDataFlow()).toMatchObject([
      {
        severity: 'error',
        kind: 'missing-output',
        route: ['check', 'skip', 'report'],
        issue: expect.stringContaining(
          'Flow "report" promises "summary", but on the route check → skip nothing writes it.',
        ),
      },
    ])
  })

  test.each([
    ['an input', { start: node('a'), inputs: outputs, outputs }, []],
    ['an optional one', { start: node('a'), outputs: { summary: text.optional() } }, []],
    [
      'one that an undeclared node may write',
      { start: writer('a', () => {}), outputs },
      ['warning missing-output f summary'],
    ],
    [
      'one that is written locally',
      { start: node('a', { localOutputs: outputs }), outputs },
      ['error missing-output f summary'],
    ],
    [
      'one of another type',
      { start: node('a', { outputs: { summary: z.number() } }), outputs },
      ['error type-mismatch f summary'],
    ],
    ['a local one', { start: node('a', { localOutputs: outputs }), localOutputs: outputs }, []],
    [
      'a local one that is written globally',
      { start: node('a', { outputs }), localOutputs: outputs },
      ['error missing-output f summary'],
    ],
  ])('%s', (_, spec, expected) => {
    expect(summaries(defineFlow({ id: 'f', ...spec }))).toEqual(expected)
  })

  test('an isolated flow sees only its inputs, and shows only its outputs', () => {
    const inner = defineFlow({
      id: 'inner',
      isolated: true,
      start: node('a', { inputs: { topic: text }, outputs: { summary: text, notes: text } }),
      localOutputs: outputs,
    })
    const flow = new Flow(chain(inner, node('b', { inputs: { summary: text, notes: text } })), {
      inputs: { topic: text },
    })
    expect(summaries(flow)).toEqual(['error missing-input inner/a topic', 'error missing-input b notes'])
  })
})

describe('what a join reads from its branches', () => {
  function joined(worker, item = { short: text }) {
    const split = node('split', { forks: { each: { doc: text } } })
    split.on('each', worker).join(node('combine', { inputs: { branches: z.array(z.object(item)) } }))
    return new ParallelFlow(split)
  }

  test('may be forking data, a local output, what a sub-flow hands back, or optional', () => {
    const worker = node('shorten', { localOutputs: { short: text } })
    const item = { doc: text, short: text, note: text.optional() }
    expect(summaries(joined(worker, item))).toEqual([])
    expect(summaries(joined(defineFlow({ start: worker, localOutputs: { short: text } }), item))).toEqual([])
  })

  test('is reported when it is misspelt', () => {
    expect(joined(node('shorten', { localOutputs: { shortt: text } })).validateDataFlow()).toMatchObject([
      {
        severity: 'error',
        kind: 'branch-mismatch',
        nodeId: 'combine',
        key: 'short',
        issue: expect.stringContaining('Did you mean "shortt"?'),
      },
    ])
  })

  test.each([
    ['is global', () => node('a', { outputs: { short: text } }), 'error'],
    ['has another type', () => node('a', { localOutputs: { short: z.number() } }), 'error'],
    [
      'is absent after an error edge',
      () => node('a', { localOutputs: { short: text } }).onError(node('b')),
      'error',
    ],
    ['stays inside a sub-flow', () => new Flow(node('a', { localOutputs: { short: text } })), 'error'],
    ['is not declared', () => writer('a', () => {}), 'warning'],
  ])('is reported when it %s', (_, worker, severity) => {
    expect(summaries(joined(worker()))).toContain(`${severity} branch-mismatch combine short`)
  })
})

describe("a question's edges", () => {
  const asking = (ask) =>
    new Flow(ask.on('approved', step('a')).on('reject', step('b')).on('default', step('c')))

  test('are reported when no answer can name them', () => {
    expect(
      asking(new AskNode({ answer: z.enum(['approved', 'rejected']) })).validateDataFlow(),
    ).toMatchObject([
      { kind: 'unreachable-edge', issue: expect.stringMatching(/edge for "reject".*"approved", "rejected"/) },
    ])
    expect(asking(new AskNode({ answer: z.boolean() })).validateDataFlow()).toHaveLength(2)
  })

  test('are left alone when any text, a transform or a post of its own can name them', () => {
    const OwnPost = withPhases(AskNode, { post: () => 'reject' })
    const asks = [
      new AskNode({ answer: text }),
      new AskNode({ answer: z.boolean().transform(String) }),
      new OwnPost({ answer: z.boolean() }),
    ]
    expect(asks.flatMap((ask) => summaries(asking(ask)))).toEqual([])
  })
})
