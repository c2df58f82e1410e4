import type { UIMessage } from 'ai'

export const API = '/api/flows/support/chat'

export interface ThreadSummary {
  id: string
  updatedAt: number
}

export interface StoredThread {
  id: string
  messages: UIMessage[]
  run?: { status: string }
}

/** Undefined for a 404, which is what a thread is until its first message. */
async function get<Body>(path: string): Promise<Body | undefined> {
  const response = await fetch(path)
  if (response.status === 404) return undefined
  if (!response.ok) throw new Error(await response.text())
  return response.json()
}

export const loadThread = async (id: string): Promise<StoredThread> =>
  (await get<StoredThread>(`${API}/${id}`)) ?? { id, messages: [] }

export const listThreads = async (): Promise<ThreadSummary[]> =>
  (await get<{ threads: ThreadSummary[] }>(API))?.threads ?? []

export const loadModelName = async (): Promise<string | undefined> =>
  (await get<{ name: string }>('/model'))?.name

export const cancelTurn = (id: string): Promise<Response> => fetch(`${API}/${id}/cancel`, { method: 'POST' })

/** The message of a refused request is the server's JSON. */
export function describe({ message }: Error): string {
  try {
    return JSON.parse(message).error.message
  } catch {
    return message
  }
}
