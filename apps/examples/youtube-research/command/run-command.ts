import { abortOnInterrupt } from '../../command-line/abort-on-interrupt'
import { plainLine } from '../../command-line/plain-text'
import { configuredModel } from '../explaining/configured-model'
import { renderHtml } from '../report/html/render-html'
import { renderJson } from '../report/render-json'
import { renderText } from '../report/render-text'
import { summarize } from '../report/summarize'
import { parseArguments } from './parse-arguments'
import { readEnvironment } from './read-environment'
import { checkReportPath, writeReport } from './report-file'
import { runResearch } from './run-research'

/** For output that goes to a file or a pipe: room for long titles and their links. */
const UNKNOWN_WIDTH = 140
const HOW_TO_GET_A_SUMMARY =
  'For a summary of why they worked, set PACKFLOW_MODEL with OPENAI_API_KEY, ANTHROPIC_API_KEY or, for Ollama, OPENAI_BASE_URL=http://localhost:11434/v1.'

/** Results go to standard output, and everything else to standard error. */
export async function runCommand(argv: string[]): Promise<void> {
  const environment = readEnvironment(process.env)
  const args = parseArguments(argv, environment.folder)
  if (args.html) await checkReportPath(args.html, args.videos)

  // Parsing a file blocks the event loop, so a Ctrl-C handler would only delay the exit.
  const signal = args.videos === undefined ? abortOnInterrupt() : undefined
  const research = await runResearch(args, environment, signal)

  const width = process.stdout.columns || UNKNOWN_WIDTH
  const couldExplain = args.summary && !configuredModel() && research.findings.outliers.length > 0
  const footnote = couldExplain ? HOW_TO_GET_A_SUMMARY : undefined
  process.stdout.write(
    args.json ? renderJson(research) : renderText(research, { top: args.top, width, footnote }),
  )
  if (args.json) {
    // The JSON holds these too, but a user who pipes it to another program would never see them.
    const { warning } = summarize(research)
    const gaps = research.columns?.missing.map(({ effect }) => effect) ?? []
    for (const note of warning ? [warning] : [...gaps, ...research.notes]) console.error(plainLine(note))
  }
  if (args.html) {
    await writeReport(args.html, renderHtml(research))
    console.error(plainLine(`Wrote the report to ${args.html}`))
  }
  signal?.throwIfAborted()
}
