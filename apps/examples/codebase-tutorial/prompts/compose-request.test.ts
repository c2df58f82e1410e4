import { estimateTokens } from '@packflow/llm'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { relationshipsSchema } from './answers'
import { composeRequest } from './compose-request'
import { rankFiles } from './rank-files'
import { outline } from './shorten'

it('never exceeds its budget, keeps its task, and accounts for each file', () => {
  const piece = fc.constantFrom('a', 'word ', '\n', '\n  x', '値', '😀', '// note\n')
  const text = fc
    .array(fc.tuple(piece, fc.nat(1500)), { maxLength: 3 })
    .map((runs) => runs.map(([each, times]) => each.repeat(times)).join(''))
  const file = fc.record({ path: fc.constantFrom('a.ts', 'b.md', '道/'.repeat(50)), text })
  const lists = [
    fc.array(file, { maxLength: 40, size: 'max' }),
    fc.array(text, { maxLength: 32, size: 'max' }),
  ]
  fc.assert(
    fc.property(...lists, fc.integer({ min: 3000, max: 20_000 }), (files, notes, maxTokens) => {
      const parts = { instructions: 'Explain.', schema: relationshipsSchema, task: 'Now.', files, notes }
      const { messages, coverage } = composeRequest(parts, maxTokens)
      const { content } = messages[1]
      const shown = content.match(/=== File/g)?.length ?? 0
      const shortened = content.match(/\(shortened\)/g)?.length ?? 0
      expect(estimateTokens(messages)).toBeLessThanOrEqual(maxTokens * 0.85)
      expect([content.endsWith('Now.'), content.isWellFormed()]).toEqual([true, true])
      expect(coverage).toEqual({ whole: shown - shortened, shortened, leftOut: files.length - shown })
    }),
    { seed: 4, numRuns: 100 },
  )
})

it('keeps a small file whole, and gives a large one the room that is left', () => {
  const files = [
    { path: 'large.md', text: 'word '.repeat(9000) },
    { path: 'small.ts', text: 'import a from "a"\n\nrun(a)' },
  ]
  const { messages } = composeRequest({ instructions: '', task: '', files }, 4000)
  expect(messages[1].content).toContain(`=== File 1: small.ts\n${files[1].text}`)
  expect(estimateTokens(messages)).toBeGreaterThan(3350)
})

it('gives the most important file more than an excerpt, however many follow', () => {
  const files = Array(500).fill({ path: 'a.md', text: 'word '.repeat(600) })
  const { messages, coverage } = composeRequest({ instructions: '', task: '', files }, 20_000)
  expect(messages[1].content).toMatch(/^=== File 0: a\.md\n/)
  expect(coverage.whole).toBe(1)
})

it('shortens code to its declarations', () => {
  const code =
    '# Licence\nimport os\n\nclass Cart:\n  def add(self):\n    work()\n  def pay(self):\n    work()\n'
  expect(outline('cart.py', code, 17)).toBe('class Cart:\n  def add(self):\n  def pay(self):')
})

it('ranks the README, the manifest, code from each folder in turn, and then the rest', () => {
  const ranked = [
    'README.md',
    'package.json',
    'a/main.ts',
    'b/c/only.ts',
    'a/a-long-one.ts',
    'a/x.ts',
    'a/README.md',
  ]
  const files = ranked.toSorted().map((path) => ({ path, text: path }))
  expect(rankFiles(files).map(({ path }) => path)).toEqual(ranked)
})
