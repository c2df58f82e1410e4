export { createHandler } from './create-handler'
export { connectMcp } from './mcp/connect-mcp'
export type { Caller, HandlerOptions } from './options'
