export { type Client, type ClientOptions, createClient } from './client/create-client'
export { createWorker, type Worker } from './worker/create-worker'
export type { WorkerOptions } from './worker/worker-options'
