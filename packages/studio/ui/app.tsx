import { useEffect, useState } from 'react'
import type { RunList } from '../src/protocol'
import { go, usePlace } from './data/place'
import { keepToken } from './data/request'
import { useClock, useRequest } from './data/use-request'
import { Boundary, Empty, Problem } from './parts/states'
import { RunPage } from './run/run-page'
import { type ListQuery, Sidebar } from './runs/sidebar'

const HINTS: Record<RunList['source']['kind'], string> = {
  store: 'Start one with a Runner on this store, and it shows up here.',
  trace: "The trace is empty. Write to it with eventStreamer.subscribe('*', jsonLinesSink(stream)).",
  streamer: 'Start one with flow.run(memory, { eventStreamer }), and it shows up here.',
}

export function App() {
  const { run: runId } = usePlace()
  const [query, setQuery] = useState<ListQuery>({ limit: 50 })
  const { data: list, error } = useRequest<RunList>('runs', query, useClock(1000))
  const latest = list?.runs[0]?.runId

  useEffect(() => {
    if (runId === undefined && latest !== undefined) go({ run: latest }, 'replace')
  }, [runId, latest])

  if (error?.code === 'TOKEN_REQUIRED') return <TokenForm message={error.message} />
  return (
    <div className="app">
      <Sidebar list={list} query={query} onQuery={setQuery} problem={error?.message} />
      <main>
        <Boundary key={runId}>
          {runId !== undefined && <RunPage runId={runId} runs={list?.runs ?? []} />}
          {runId === undefined && error && <Problem error={error} />}
          {runId === undefined && !error && list && latest === undefined && (
            <Empty title="No runs yet">
              {list.startable.length > 0 ? 'Press “New run” to start one.' : HINTS[list.source.kind]}
            </Empty>
          )}
        </Boundary>
      </main>
    </div>
  )
}

function TokenForm({ message }: { message: string }) {
  return (
    <Empty title="A token is needed">
      {message}
      <form className="line" action={(form) => keepToken(String(form.get('token')))}>
        <input
          name="token"
          type="password"
          aria-label="Token"
          placeholder="Or paste the token"
          pattern="[!-~]+"
          required
        />
        <button type="submit" className="button primary">
          Open
        </button>
      </form>
    </Empty>
  )
}
