import { generateId } from 'ai'
import { useCallback, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import {
  describe,
  listThreads,
  loadModelName,
  loadThread,
  type StoredThread,
  type ThreadSummary,
} from './api'
import { Chat } from './chat'

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

if (!document.cookie.includes('customer='))
  // biome-ignore lint/suspicious/noDocumentCookie: not every browser has the Cookie Store API
  document.cookie = `customer=${crypto.randomUUID()}; SameSite=Strict; Max-Age=31536000`

function App() {
  const [thread, setThread] = useState<StoredThread>()
  const [threads, setThreads] = useState<ThreadSummary[]>([])
  const [model, setModel] = useState<string>()
  const [error, setError] = useState<Error>()
  const refresh = useCallback(() => void listThreads().then(setThreads, () => {}), [])

  useEffect(() => {
    async function open(): Promise<void> {
      if (!location.hash) history.replaceState(null, '', `#${generateId()}`)
      const loaded = await loadThread(location.hash.slice(1))
      if (location.hash === `#${loaded.id}`) setThread(loaded)
    }
    window.onhashchange = () => open().catch(setError)
    Promise.all([open(), loadModelName().then(setModel)]).catch(setError)
    refresh()
  }, [refresh])

  return (
    <>
      <nav aria-label="Threads">
        <h1>Tea shop support</h1>
        <button type="button" onClick={() => location.assign(`#${generateId()}`)}>
          New thread
        </button>
        {threads.map(({ id, updatedAt }) => (
          <a key={id} href={`#${id}`} aria-current={id === thread?.id && 'page'}>
            {TIME.format(updatedAt)}
          </a>
        ))}
      </nav>
      <main>
        <header>
          {model === 'scripted'
            ? 'No model is configured, so a script answers. Set PACKFLOW_MODEL and its key to use a real one.'
            : model && `Answers by ${model}`}
        </header>
        {error && <p role="alert">{describe(error)}</p>}
        {thread && <Chat key={thread.id} thread={thread} onTurn={refresh} />}
      </main>
    </>
  )
}

createRoot(document.getElementById('app') as HTMLElement).render(<App />)
