import { Flow, SleepNode } from '@packflow/core'
import { addEdge } from '@packflow/core/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toMermaid } from '../index'
import { parseMermaid } from '../test-support/parse-mermaid'
import { AWKWARD_NAMES, flowNamed, researchFlow, reviewFlow, step } from '../test-support/sample-flows'

test('labels actions, loops, mappings and error edges', async () => {
  const { edges } = await parseMermaid(toMermaid(reviewFlow()))
  expect(edges).toEqual([
    ['draft', '', 'review\nasks', 'normal'],
    ['review\nasks', '↺ revise', 'draft', 'normal'],
    ['review\nasks', 'approve\ntext → article', 'publish', 'normal'],
    ['publish', '↺ busy', 'publish', 'normal'],
    ['publish', 'error', 'alert', 'dotted'],
  ])
})

test('draws sub-flows as nested subgraphs, with joins and edges at their boundaries', async () => {
  const { subgraphs, edges } = await parseMermaid(toMermaid(researchFlow()))
  expect(subgraphs).toEqual([
    ['sources', ['fetch\nDownload · parallel batch', 'read']],
    ['gather · parallel', ['plan', 'rank', 'score', 'search', 'sources']],
    ['write · batch', ['outline', 'section']],
  ])
  expect(edges).toContainEqual(['plan', 'join', 'rank', 'thick'])
  expect(edges).toContainEqual(['gather · parallel', '', 'write · batch', 'normal'])
})

test('labels a rule and a transform', async () => {
  const first = step('a')
  addEdge(first, 'score > 3', step('b'), { mappings: { x: { to: 'y', transform: String } } }, () => true)
  const { edges } = await parseMermaid(toMermaid(new Flow(first)))
  expect(edges).toEqual([['a', 'if score > 3\nƒ(x) → y', 'b', 'normal']])
})

test('captions a sleep as one, in a subclass too', async () => {
  class Backoff extends SleepNode {}
  const first = new SleepNode({ id: 'nap', durationMs: 1 })
  first.next(new Backoff({ id: 'wait', durationMs: 1 }))
  const { edges } = await parseMermaid(toMermaid(new Flow(first)))
  expect(edges).toEqual([['nap\nsleeps', '', 'wait\nBackoff · sleeps', 'normal']])
})

test('draws a lone node as the entry, in the direction asked for', () => {
  expect(toMermaid(new Flow(step('only')), { direction: 'TB' })).toBe(
    'flowchart TB\n  n1("only")\n  classDef entry stroke-width:3px\n  class n1 entry\n',
  )
  expect(() => toMermaid(reviewFlow(), { direction: 'up' as never })).toThrow('must be "LR" or "TB"')
})

test.each(AWKWARD_NAMES)('the parser reads the name %s back', async (name) => {
  expect(await parseMermaid(toMermaid(flowNamed(name)))).toEqual({
    nodes: [name, 'last'],
    subgraphs: [[name, [name, 'last'].sort()]],
    edges: [[name, `${name}\nkey → ${name}`, 'last', 'normal']],
  })
})

test('no name changes the shape of the chart', async () => {
  const piece = fc.oneof(
    fc.constantFrom(...AWKWARD_NAMES, '\n', ' ', '\0'),
    fc.string({ unit: 'binary' }),
    fc.string(),
  )
  const names = fc
    .array(piece, { minLength: 1, maxLength: 3 })
    .map((pieces) => pieces.join('').replaceAll('/', '') || ' ')
  const keepsShape = fc.asyncProperty(names, async (name) => {
    const { nodes, subgraphs, edges } = await parseMermaid(toMermaid(flowNamed(name)))
    expect([nodes.length, subgraphs.length, edges.length]).toEqual([2, 1, 1])
  })
  await fc.assert(keepsShape, { seed: 6, numRuns: 100, examples: [[' '], ['\n']] })
})
