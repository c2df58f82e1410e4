// What Packflow's commands and local servers share. Unlike the main entry, it needs Node.

export { describeFileError } from './node/describe-file-error'
export { createHostGuard, isLoopback } from './node/host-guard'
export { type DotenvOptions, loadDotenv, type WithheldKey } from './node/load-dotenv'
