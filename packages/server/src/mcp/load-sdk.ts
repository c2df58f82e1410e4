import { HttpError } from '../http/http-error'

/** The SDK is an optional peer. Bundlers accept a missing module if its import is inside `try`. */
export async function loadSdk() {
  try {
    const { Server } = await import('@modelcontextprotocol/sdk/server/index.js')
    const http = await import('@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js')
    const types = await import('@modelcontextprotocol/sdk/types.js')
    return { Server, HttpTransport: http.WebStandardStreamableHTTPServerTransport, types }
  } catch (cause) {
    const message = 'MCP needs a package that is not installed. Run: npm install @modelcontextprotocol/sdk'
    throw Object.assign(new HttpError('MCP_NOT_INSTALLED', message), { cause })
  }
}
