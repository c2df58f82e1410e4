import { onTestFinished } from 'vitest'
import { plainDrafter } from '../flow/plain-drafter'
import { type ServiceOptions, startService } from '../start-service'
import { apiClient } from './api-client'
import { scratchDatabase } from './scratch-database'

/** The service in this process, on a free loopback port, until the test ends. */
export async function serve(options: Partial<ServiceOptions> = {}) {
  const { db = scratchDatabase() } = options
  const defaults = { host: '127.0.0.1', port: 0, drafter: plainDrafter, log: console.error }
  const service = await startService({ ...defaults, ...options, db })
  const stop = () => service.stop({ now: true })
  onTestFinished(stop)
  return { ...apiClient(service.url), db, stop, port: Number(new URL(service.url).port) }
}
