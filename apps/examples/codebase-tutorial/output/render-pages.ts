import { plainLine } from '../../command-line/plain-text'
import type { Abstraction, Relationships } from '../prompts/answers'
import type { Coverage } from '../prompts/compose-request'
import { describeCoverage } from '../prompts/describe-coverage'
import { type Chapter, listChapters } from './list-chapters'
import { renderDiagram } from './render-diagram'
import { tidyMarkdown } from './tidy-markdown'
import { CREDIT, INDEX } from './tutorial-folder'

export interface Page {
  fileName: string
  markdown: string
}

export interface Tutorial {
  coverage: Coverage
  abstractions: Abstraction[]
  relationships: Relationships
  /** Indices of `abstractions`. */
  chapterOrder: number[]
  /** Markdown with no title, in that order. */
  chapters: string[]
}

/**
 * Renders the chapters, then the index. The only text that it adds is the credit, so it suits any language.
 */
export function renderPages(projectName: string, tutorial: Tutorial): Page[] {
  const { abstractions, relationships, chapterOrder, chapters: texts, coverage } = tutorial
  const chapters = listChapters(abstractions, chapterOrder)
  const nameAt = (index: number) => `**${literal(abstractions[index]?.name ?? '')}**`

  const chapterPages = chapters.map(({ number, name, fileName }, position) => {
    const [previous, next] = [chapters[position - 1], chapters[position + 1]]
    const links = [
      previous && `← ${link(previous)}`,
      link({ name: projectName, fileName: INDEX }),
      next && `${link(next)} →`,
    ]
    return page(fileName, [
      `# ${number}. ${literal(name)}`,
      tidyMarkdown(texts[position] ?? '', chapters),
      '---',
      links.filter(Boolean).join(' · '),
    ])
  })
  const index = page(INDEX, [
    `# ${literal(projectName)}`,
    tidyMarkdown(relationships.summary, chapters),
    `\`\`\`mermaid\n${renderDiagram(abstractions, relationships.details)}\n\`\`\``,
    relationships.details
      .map(({ from, to, label }) => `- ${nameAt(from)} → ${nameAt(to)}: ${literal(label)}`)
      .join('\n'),
    chapters.map((chapter) => `${chapter.number}. ${link(chapter)}`).join('\n'),
    '---',
    `${CREDIT} from ${describeCoverage(coverage)}.`,
  ])
  return [...chapterPages, index]
}

function page(fileName: string, blocks: string[]): Page {
  return { fileName, markdown: `${blocks.filter(Boolean).join('\n\n')}\n` }
}

function link({ name, fileName }: Pick<Chapter, 'name' | 'fileName'>): string {
  return `[${literal(name)}](${fileName})`
}

/** Text as one line in which Markdown finds no markup. */
function literal(text: string): string {
  return plainLine(text).replace(/[\\`*_[\]<>&#~|$]/g, '\\$&')
}
