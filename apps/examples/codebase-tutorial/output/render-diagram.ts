import { plainLine } from '../../command-line/plain-text'
import type { Abstraction, Relationships } from '../prompts/answers'

/**
 * The characters to escape, which are most of them. Even inside quotes, Mermaid interprets HTML, Markdown,
 * directives and "direction TB".
 */
const ACTIVE = /[^\p{L}\p{N}\p{M} ,']|(?<=direction) /gu

/** A Mermaid flowchart. Its node ids are generated, so that a name such as `end` cannot be read as syntax. */
export function renderDiagram(abstractions: Abstraction[], details: Relationships['details']): string {
  return [
    'flowchart TD',
    ...abstractions.map(({ name }, index) => `  A${index}[${quoteLabel(name)}]`),
    ...details.map(({ from, to, label }) => `  A${from} -->|${quoteLabel(label)}| A${to}`),
  ].join('\n')
}

function quoteLabel(text: string): string {
  const escaped = plainLine(text)
    .trim()
    .replace(ACTIVE, (character) => `#${character.codePointAt(0)};`)
  // Mermaid refuses an empty label.
  return `"${escaped || '#32;'}"`
}
