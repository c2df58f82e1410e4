import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseMermaid } from '../../../../packages/viz/src/test-support/parse-mermaid'
import { renderPages } from './render-pages'
import { chapterBody } from './tidy-markdown'

const AWKWARD = [
  'end',
  'a[0]',
  '"quoted"',
  '内存 管理',
  'a|b',
  '<img src=x>',
  '```',
  '%%{init: {}}%%',
  'direction TB',
  '#35;',
]

function render(names: string[], { summary = 'Sum.', text = 'Text.' } = {}) {
  return renderPages('Shop', {
    coverage: { whole: 1, shortened: 0, leftOut: 0 },
    abstractions: names.map((name) => ({ name, description: '', files: [0] })),
    relationships: { summary, details: names.map((label, to) => ({ from: 0, to, label })) },
    chapterOrder: names.map((_, index) => index),
    chapters: names.map(() => text),
  })
}

const diagramOf = (names: string[]) =>
  parseMermaid(/```mermaid\n(.*?)```/s.exec(render(names).at(-1).markdown)[1])

it('draws awkward names and labels as the real Mermaid parser reads them back', async () => {
  const { nodes, edges } = await diagramOf(AWKWARD)
  expect(nodes).toEqual(AWKWARD)
  expect(edges).toEqual(AWKWARD.map((name) => ['end', name, name, 'normal']))
})

it('gives any names a valid diagram, and a plain file name each, which the index links', async () => {
  const unit = fc.oneof(
    fc.constantFrom(...AWKWARD, '../', '\\', '\n', '\0', '𠀀'.repeat(60)),
    fc.string({ unit: 'binary' }),
  )
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.string({ unit, maxLength: 3 }), { minLength: 1, maxLength: 4 }),
      async (names) => {
        expect((await diagramOf(names)).edges).toHaveLength(names.length)
        const pages = render(names)
        for (const [index, { fileName }] of pages.slice(0, -1).entries()) {
          expect(fileName).toMatch(new RegExp(`^0${index + 1}_[\\p{L}\\p{N}\\p{M}_.-]+\\.md$`, 'u'))
          expect(Buffer.byteLength(fileName)).toBeLessThanOrEqual(255)
          expect(pages.at(-1).markdown).toContain(`](${fileName})\n`)
        }
      },
    ),
    { seed: 4, numRuns: 60 },
  )
})

it('keeps the markup in a name from breaking its link', () => {
  expect(render(['a[0] <b>']).at(-1).markdown).toContain('1. [a\\[0\\] \\<b\\>](01_a_0_b.md)')
})

it('mends links to chapters outside code, and closes a code block that the model left open', () => {
  const text = 'See [it](./2_guess.md#use).\n```md\n[kept](02_x.md)'
  const [first, , index] = render(['One', 'Two'], { text, summary: '~~~\nopen' })
  expect(first.markdown).toContain('See [it](02_two.md#use).\n```md\n[kept](02_x.md)\n```\n\n---')
  expect(index.markdown).toContain('~~~\nopen\n~~~\n\n```mermaid')
})

it('leaves only the text of a link to a chapter that there is not', () => {
  const [first] = render(['One', 'Two'], { text: 'See [a[0]](2_x.md), then [the last](03_three.md#end).' })
  expect(first.markdown).toContain('See [a[0]](02_two.md), then the last.')
})

it.each([
  ['on the line of a list marker', '1. ```py\n   x = 1\n   ```\n2. Done.', ''],
  ['inside a docstring', "```py\ndef f():\n    '''\n    ```\n    '''\n```", ''],
  ['in a nested item', '- A\n  - B\n\n    ```\n    x\n    ```', ''],
  ['that its item ends', '- A\n  ```\n  x\n\nAfter.', ''],
  ['left open after a line that wraps', '- A\nB\n  ```', '\n  ```'],
  ['left open in an item', '1. A\n   ```\n   x', '\n   ```'],
])('keeps the links at the foot out of a fence %s', (_where, text, added) => {
  expect(render(['One'], { text })[0].markdown).toBe(
    `# 1. One\n\n${text}${added}\n\n---\n\n[Shop](index.md)\n`,
  )
})

it.each([
  'Hm.\n</think>\n\n# Title\nUse:\n```js\nrun()\n```',
  'Sure! Here is the chapter:\n\n---\n\n# Title\nUse:\n```js\nrun()\n```',
  'Here it is:\n````markdown\n# Title\nUse:\n```js\nrun()\n```\n````',
  '```\n# Title\nUse:\n```js\nrun()\n```\n```',
  '# Title\r\n\r\nUse:\r\n```js\r\nrun()\r\n```',
  '<think>Hm.</think>\n```markdown\n# Title\nUse:\n```js\nrun()\n```\n```',
  'Use:\n```js\nrun()\n```',
])('finds the chapter in %j', (reply) => {
  expect(chapterBody(reply)).toBe('Use:\n```js\nrun()\n```')
})
