import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { project } from './start-packflow'

/** Each exec leaves a line in `calls.log`. While a file `hold` exists a draft waits, and with `broken` it fails. */
const NODES = `
import { appendFileSync, existsSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { AskNode, Node } from 'packflow'
import { z } from 'zod'

const log = (line) => appendFileSync(new URL('calls.log', import.meta.url), line + '\\n')

export class Research extends Node {
  static inputs = { topic: z.string() }
  exec() { log('research') }
}

export class Draft extends Node {
  static inputs = { topic: z.string() }
  prep(memory) { return memory.topic }
  async exec(topic) {
    log('draft')
    if (existsSync('broken')) throw new Error('out of ink')
    if (existsSync('hold')) console.error('holding')
    while (existsSync('hold')) await setTimeout(20, undefined, { signal: this.signal })
    return 'On ' + topic
  }
  post(memory, _, draft) { memory.draft = draft }
}

export class Review extends AskNode {
  static answer = z.enum(['yes', 'no'])
  prep(memory) { return 'Publish "' + memory.draft + '"?' }
}

export class Code extends AskNode {
  static answer = z.string()
  prep() { return 'Which code?' }
  post(memory, _, code) { memory[this.id] = code }
}

export class Publish extends Node {
  post(memory) { memory.published = memory.apiKey ? 'with a key of ' + memory.apiKey.length : true }
}
`

const edge = (from: string, to: string, condition = 'default') => ({ from, to, condition })

export const REVIEW_FLOW = {
  version: '2.0.0',
  maxVisits: 5,
  nodes: ['Research', 'Draft', 'Review', 'Publish'].map((type) => ({ type, id: type.toLowerCase() })),
  edges: [
    edge('research', 'draft'),
    edge('draft', 'review'),
    edge('review', 'publish', 'yes'),
    edge('review', 'draft', 'no'),
  ],
}

export const TWO_QUESTIONS = {
  version: '2.0.0',
  parallel: true,
  nodes: [
    { type: 'Research', id: 'research' },
    { type: 'Code', id: 'left' },
    { type: 'Code', id: 'right' },
  ],
  edges: [edge('research', 'left'), edge('research', 'right')],
}

export function reviewProject(files: Record<string, string | object> = {}): string {
  return project({ 'nodes.mjs': NODES, 'flow.json': REVIEW_FLOW, ...files })
}

export function callsIn(folder: string): string[] {
  return readFileSync(join(folder, 'calls.log'), 'utf8').trim().split('\n')
}
