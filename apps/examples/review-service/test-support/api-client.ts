import { expect, vi } from 'vitest'
import type { Task } from '../tasks/task'

export type ApiClient = ReturnType<typeof apiClient>

export function apiClient(url: string) {
  const post = (path: string, body?: unknown) =>
    fetch(`${url}/api${path}`, { method: 'POST', body: JSON.stringify(body) })
  const get = async (path: string) => (await fetch(`${url}/api${path}`)).json()

  return {
    url,
    post,
    get,
    submit: async (text: string): Promise<Task> => (await post('/tasks', { text })).json(),
    /** Resolves with the HTTP status. */
    review: async ({ id, reviewId }: Task, verdict: string, comment?: string) =>
      (await post(`/tasks/${id}/review`, { reviewId, verdict, comment })).status,
    until: ({ id }: Pick<Task, 'id'>, status: Task['status']): Promise<Task> =>
      vi.waitFor(
        async () => {
          const task = await get(`/tasks/${id}`)
          expect(task.status).toBe(status)
          return task
        },
        { timeout: 25_000 },
      ),
    /** Connects at once. `all` resolves with the events when the stream ends. */
    async stream({ id }: Task, lastEventId?: number): Promise<{ status: number; all(): Promise<Task[]> }> {
      const headers = lastEventId === undefined ? undefined : { 'Last-Event-ID': String(lastEventId) }
      const response = await fetch(`${url}/api/tasks/${id}/events`, { headers })
      const all = async () =>
        [...(await response.text()).matchAll(/^data: (.*)\nid: (\d+)$/gm)].map(([, data, eventId]) => ({
          ...JSON.parse(data as string),
          eventId: Number(eventId),
        }))
      return { status: response.status, all }
    },
  }
}
