import { useEffect, useRef, useState } from 'react'
import { type Parameters, type Reply, request, urlOf } from './request'

/**
 * Fetches again whenever the parameters or the `stamp` change, and keeps the last data meanwhile. It sends
 * one request at a time, so dragging a slider or following a busy run cannot pile them up.
 */
export function useRequest<Data>(
  path: string,
  parameters: Parameters | undefined,
  stamp?: unknown,
): Reply<Data> {
  const url = parameters && urlOf(path, parameters)
  const [reply, setReply] = useState<Reply<Data>>({})
  const queue = useRef<{ next?: { url: string; stamp: unknown } | undefined; isBusy?: boolean }>({}).current

  useEffect(() => {
    async function drain(): Promise<void> {
      queue.isBusy = true
      for (let next = queue.next; next; next = queue.next) {
        queue.next = undefined
        const { data, error } = await request<Data>(next.url)
        setReply((last) => ({ data: error?.code === 'OFFLINE' ? last.data : data, error }))
      }
      queue.isBusy = false
    }
    queue.next = url === undefined ? undefined : { url, stamp }
    if (!queue.isBusy) void drain()
  }, [url, stamp, queue])

  return url === undefined ? {} : reply
}

/** A number that goes up at this interval while the page is in view. */
export function useClock(intervalMs: number): number {
  const [ticks, setTicks] = useState(0)
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setTicks((count) => count + 1), intervalMs)
    return () => clearInterval(timer)
  }, [intervalMs])
  return ticks
}
