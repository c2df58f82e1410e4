import { ChainOfThoughtNode, formatPlan, modelFromEnv, type Thought } from '@packflow/llm'
import { EventStreamer, Flow } from 'packflow'
import { abortOnInterrupt } from '../command-line/abort-on-interrupt'
import { plainJson } from '../command-line/plain-json'
import { plainText } from '../command-line/plain-text'
import { watchModelCalls } from '../command-line/watch-model-calls'
import { countOf } from '../command-line/wording/count-of'
import { parseArguments } from './parse-arguments'

interface Reasoning {
  problem: string
  thoughts: Thought[]
  solution: string
  limitReached: boolean
}

/** Thoughts and the solution go to standard output, and everything else to standard error. */
export async function runCommand(argv: string[]): Promise<void> {
  const { problem, json, maxThoughts, maxTokens, maxOutputTokens, attempts } = await parseArguments(argv)
  const think = new ChainOfThoughtNode({
    id: 'solve',
    model: modelFromEnv(),
    maxThoughts,
    maxInputTokens: maxTokens,
    maxOutputTokens,
    maxRetries: attempts,
  })

  const eventStreamer = new EventStreamer({ bufferSize: 0 })
  const reportUsage = watchModelCalls(eventStreamer)
  eventStreamer.on('custom', ({ payload }) => {
    const { thought } = payload as { thought?: Thought }
    if (thought && !json) process.stdout.write(renderThought(thought))
  })

  // If a reader such as `head` closes the pipe, the run stops, because nobody would see the thoughts it pays
  // for.
  const unread = new AbortController()
  process.stdout.once('error', () => unread.abort())
  const signal = AbortSignal.any([abortOnInterrupt(), unread.signal])

  const memory: Reasoning = { problem, thoughts: [], solution: '', limitReached: false }
  try {
    await new Flow(think).run(memory, { eventStreamer, signal })
    process.stdout.write(json ? plainJson(memory) : renderSolution(memory))
  } catch (error) {
    if (!unread.signal.aborted) throw error
  } finally {
    reportUsage()
  }
}

function renderThought({ thought_number, current_thinking, planning }: Thought): string {
  return section(`Thought ${thought_number}`, current_thinking) + section('Plan', formatPlan(planning))
}

function renderSolution({ solution, limitReached, thoughts }: Reasoning): string {
  const unfinished = `Best answer so far (the plan is unfinished after ${countOf(thoughts.length, 'thought')}: raise --max-thoughts)`
  return section(limitReached ? unfinished : 'Solution', solution)
}

function section(heading: string, text: string): string {
  return `${heading}\n${plainText(text).replace(/^(?=.)/gm, '  ')}\n\n`
}
