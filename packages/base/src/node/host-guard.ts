import { isIP, isIPv6 } from 'node:net'
import { hostname } from 'node:os'

/** Returns the standard spelling of a host name or address, without brackets. */
function normalize(host: string): string {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}`
  return (URL.canParse(url) ? new URL(url).hostname : host).replace(/^\[(.*)\]$/, '$1')
}

/**
 * Whether only this machine can reach a server that listens on `host`.
 *
 * @example
 * ```ts
 * import { isLoopback } from '@packflow/base/node'
 *
 * console.log(isLoopback('127.0.0.1'), isLoopback('0.0.0.0')) // true false
 * ```
 */
export function isLoopback(host: string): boolean {
  const name = host.toLowerCase().replace(/^\[(.*)\]$/, '$1')
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'))
}

/**
 * Protects a server on the user's machine, which listens on `host`, from the pages of other sites. A browser
 * lets such a page reach the server in two ways: by rebinding its own name to the server's address, or by a
 * cross-origin request. The returned function says whether a request's `host` or `origin` is foreign, and
 * returns undefined if neither is. It accepts any port, because a tunnel may change the port.
 *
 * @param otherNames More names by which the server is reached, such as a proxy's.
 * @example
 * ```ts
 * import { createHostGuard } from '@packflow/base/node'
 *
 * const findForeign = createHostGuard('127.0.0.1')
 *
 * function handle(request: Request): Response {
 *   return findForeign(request) ? new Response('Forbidden', { status: 403 }) : new Response('Hello')
 * }
 * ```
 */
export function createHostGuard(
  host: string,
  otherNames: readonly string[] = [],
): (request: Pick<Request, 'url' | 'headers'>) => 'host' | 'origin' | undefined {
  const isExposed = !isLoopback(host)
  const names = [...otherNames, ...(isExposed ? [host, hostname(), `${hostname()}.local`] : [])].map(
    normalize,
  )
  // DNS rebinding needs a name, so a server that is exposed accepts any IP address as its host.
  const isOurs = (name: string): boolean =>
    isLoopback(name) || names.includes(name) || (isExposed && isIP(name) !== 0)

  return ({ url, headers }) => {
    const given = headers.get('host') ?? ''
    if (!/^[\w.:[\]-]+$/.test(given) || !URL.canParse(`http://${given}`) || !isOurs(normalize(given)))
      return 'host'
    const origin = headers.get('origin')
    const ownOrigins = ['http', 'https'].map((scheme) => new URL(`${scheme}://${given}`).origin)
    if (origin !== null && !ownOrigins.includes(origin)) return 'origin'
    // A request for an image or a script has no Origin header, so Sec-Fetch-Site is checked too. Another site
    // may link to the page at `/`, but to nothing else.
    const isFromElsewhere = /-site$/.test(headers.get('sec-fetch-site') ?? '')
    return isFromElsewhere && new URL(url).pathname !== '/' ? 'origin' : undefined
  }
}
