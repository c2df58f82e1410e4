import { createHash, timingSafeEqual } from 'node:crypto'
import { isIP } from 'node:net'
import { hostname } from 'node:os'
import { PackflowError } from '@packflow/core'
import type { MiddlewareHandler } from 'hono'

const unbracketed = (host: string): string => host.toLowerCase().replace(/^\[(.*)\]$/, '$1')

export function isLoopback(host: string): boolean {
  const name = unbracketed(host)
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'))
}

/**
 * Keeps out the pages of other sites, which the user's browser lets reach loopback: by their own name,
 * rebound to our address, or by a request across origins. Any port will do, as a tunnel may change it.
 */
export function sameOriginOnly(boundHost: string): MiddlewareHandler {
  const ownNames = [boundHost, hostname(), `${hostname()}.local`].map(unbracketed)
  const isOurs = (name: string): boolean =>
    isLoopback(name) || (!isLoopback(boundHost) && (isIP(name) !== 0 || ownNames.includes(name)))
  return ({ req }, next) => {
    const host = req.header('host')?.toLowerCase() ?? ''
    if (!isOurs(unbracketed(host.replace(/:\d+$/, '')))) {
      const message = `The studio does not answer to the name "${host}". Open it by the address that it printed.`
      throw new PackflowError('FOREIGN_HOST', message)
    }
    const origin = req.header('origin')
    const isForeign = origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`
    // An image or a script has no Origin. A link from another site may open the app, but no data.
    const isEmbedded = req.path !== '/' && /-site$/.test(req.header('sec-fetch-site') ?? '')
    if (isForeign || isEmbedded)
      throw new PackflowError('FOREIGN_ORIGIN', 'The studio takes requests from its own page only.')
    return next()
  }
}

export function tokenOnly(token: string): MiddlewareHandler {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  const expected = digest(`Bearer ${token}`)
  return ({ req }, next) => {
    if (timingSafeEqual(digest(req.header('authorization') ?? ''), expected)) return next()
    throw new PackflowError('TOKEN_REQUIRED', 'This studio needs its token. Open the link that it printed.')
  }
}
