import { plainLine } from '../../command-line/plain-text'
import type { Abstraction, Relationships } from '../prompts/answers'

/** Inside quotes Mermaid still acts on HTML, Markdown, directives and "direction TB", so little is left as it is. */
const ACTIVE = /[^\p{L}\p{N}\p{M} ,']|(?<=direction) /gu

/** A Mermaid flowchart. Ids are ours, so that no name, such as `end`, can be read as syntax. */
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
