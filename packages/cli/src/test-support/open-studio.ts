import { start } from './start-packflow'

/** Starts `packflow studio` on a free port, and calls what its page would. */
export async function openStudio(folder: string, flags: string, env = {}) {
  const started = start(folder, `studio --port 0 ${flags}`, env)
  const url = /http:\/\/127\.0\.0\.1:\d+/
  const origin = url.exec(await started.printed(url))?.[0] as string
  return {
    ...started,
    origin,
    runs: async () => (await fetch(`${origin}/api/runs`)).json(),
    answer: (runId: string, questionId: string, answer: unknown) =>
      fetch(`${origin}/api/action?run=${runId}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ action: 'answer', questionId, json: JSON.stringify(answer) }),
      }),
  }
}
