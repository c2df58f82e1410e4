import stringWidth from 'string-width'
import { plainLine } from '../../command-line/plain-text'
import { capitalize } from '../../command-line/wording/capitalize'
import { formatNumber } from '../../command-line/wording/format-number'
import type { Explanation } from '../explaining/explanation'
import type { Findings } from '../scoring/findings'
import { describeExplanation } from './describe-explanation'
import { describeOutlier, type OutlierCells } from './describe-outlier'
import type { Research } from './research'
import { summarize } from './summarize'
import { truncate } from './truncate'

export interface TextOptions {
  /** The most outliers to list. */
  top: number
  /** In terminal columns. Titles are cut to fit, and links are shown if there is room. */
  width: number
  /** A last paragraph. */
  footnote?: string
}

interface Column {
  /** The heading first. */
  cells: string[]
  width: number
  align: 'left' | 'right'
}

const GAP = '  '
const MAX_CHANNEL_WIDTH = 22
const MIN_TITLE_WIDTH = 20
const MIN_TITLE_WIDTH_BESIDE_LINKS = 36

/** The ranked table, with the summary around it. */
export function renderText(research: Research, { top, width, footnote }: TextOptions): string {
  const { warning, headline, introduction, remarks } = summarize(research)
  const hidden = research.findings.outliers.length - top
  const more = hidden > 0 ? [`…and ${formatNumber(hidden)} more. See them with --top, --html or --json.`] : []
  const prose = (sentences: string[]) => sentences.flatMap((sentence) => wrap(plainLine(sentence), width))
  const paragraphs = [
    prose(warning ? [warning] : []),
    prose([headline, introduction]),
    [...renderTable(research.findings, top, width), ...prose(more)],
    prose(research.explanation ? explanationLines(research.explanation) : []),
    prose(remarks),
    prose(footnote ? [footnote] : []),
  ]
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`
}

function explanationLines(explanation: Explanation): string[] {
  const { heading, summary, patterns, credit } = describeExplanation(explanation)
  return [heading, summary, ...patterns.map((pattern) => `- ${pattern}`), credit]
}

function renderTable({ outliers, metric }: Findings, top: number, width: number): string[] {
  const rows = outliers.slice(0, top).map(describeOutlier)
  if (rows.length === 0) return []
  const column = (
    heading: string,
    align: Column['align'],
    cell: (row: OutlierCells, index: number) => string,
  ): Column => {
    const cells = [heading, ...rows.map(cell)]
    return { cells, align, width: cells.reduce((widest, text) => Math.max(widest, stringWidth(text)), 0) }
  }
  const channel = column('Channel', 'left', (row) => row.channel)
  const title = column('Title', 'left', (row) => row.title)
  const link = column('Link', 'left', (row) => row.url ?? '')
  const columns = [
    column('#', 'right', (_, index) => String(index + 1)),
    column('Score', 'right', (row) => row.score),
    column(capitalize(metric), 'right', (row) => row.count),
    column('Baseline', 'right', (row) => row.baseline),
    channel,
  ]

  channel.width = Math.min(channel.width, MAX_CHANNEL_WIDTH, Math.ceil(width / 5))
  const room = columns.reduce((left, taken) => left - taken.width - GAP.length, width)
  const roomBesideLinks = room - link.width - GAP.length
  const showLinks = rows.some((row) => row.url) && roomBesideLinks >= MIN_TITLE_WIDTH_BESIDE_LINKS
  title.width = Math.min(title.width, Math.max(showLinks ? roomBesideLinks : room, MIN_TITLE_WIDTH))
  columns.push(title, ...(showLinks ? [link] : []))

  return title.cells.map((_, line) =>
    columns
      .map((each) => renderCell(each, line))
      .join(GAP)
      .trimEnd(),
  )
}

function renderCell({ cells, width, align }: Column, line: number): string {
  const text = truncate(cells[line] ?? '', width)
  const padding = ' '.repeat(width - stringWidth(text))
  return align === 'left' ? text + padding : padding + text
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && stringWidth(joined) <= width) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  return lines
}
