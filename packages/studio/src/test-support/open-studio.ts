import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { EventStreamer } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { jsonLinesSink } from '@packflow/telemetry'
import { onTestFinished } from 'vitest'
import { type StudioOptions, startStudio } from '../index'

/** A studio on a free port, closed after the test, with the requests that its app makes. */
export async function openStudio(options: StudioOptions) {
  const studio = await startStudio({ port: 0, ...options })
  onTestFinished(() => studio.close())
  const send = async (path: string, query: object, init?: RequestInit) =>
    (await fetch(new URL(`/api/${path}?${new URLSearchParams({ ...query })}`, studio.url), init)).json()
  const post = (path: string, query: object, body: object) =>
    send(path, query, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  return {
    ...studio,
    get: (path: string, query: object = {}) => send(path, query),
    act: (run: string, action: object) => post('action', { run }, action),
    start: (flowName: string, input: object) => post('start', { flowName }, { input }),
  }
}

export function scratchFile(content: string | Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), 'packflow-studio-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'trace.jsonl')
  writeFileSync(path, content)
  return path
}

export async function traceOf(flow, input = {}, runId = 'run', options = {}): Promise<string> {
  const lines: string[] = []
  const eventStreamer = new EventStreamer({ bufferSize: 0 })
  eventStreamer.subscribe(
    '*',
    jsonLinesSink((line) => lines.push(line)),
  )
  await flow.run(input, { ...options, eventStreamer, runId }).catch(() => {})
  return lines.join('')
}

export const SOURCES = ['store', 'trace', 'eventStreamer'] as const

/** Makes these runs, by id, and returns the options of a studio on them. */
export async function record(
  source: (typeof SOURCES)[number],
  runs: Record<string, [flow: unknown, input?: object, options?: object]>,
) {
  const store = memoryStore()
  const eventStreamer = new EventStreamer({ bufferSize: Infinity })
  let trace = ''
  for (const [runId, [flow, input = {}, options]] of Object.entries(runs)) {
    if (source === 'store') await new Runner({ store }).start(flow, input, { ...options, runId })
    else if (source === 'trace') trace += await traceOf(flow, input, runId, options)
    else await flow.run(input, { ...options, eventStreamer, runId }).catch(() => {})
  }
  return { [source]: source === 'trace' ? scratchFile(trace) : { store, eventStreamer }[source] }
}
