import { createHash, timingSafeEqual } from 'node:crypto'
import { isIPv6 } from 'node:net'
import { createHostGuard } from '@packflow/base/node'
import type { Context, MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import { HTTPException } from 'hono/http-exception'

const COOKIE = 'review_token'

/** Whether the text is a name or an address that a URL can hold, with no port. */
export function isHost(text: string): boolean {
  return isIPv6(text)
    ? URL.canParse(`http://[${text}]`)
    : /^[\w.-]+$/.test(text) && URL.canParse(`http://${text}`)
}

/** A host as a URL spells it. */
export function urlHostOf(host: string): string {
  return new URL(`http://${isIPv6(host) ? `[${host}]` : host}`).hostname
}

/**
 * Stops other sites from posting through a visitor's browser, or from pointing their own name at this
 * address.
 */
export function refuseForeignSites(host: string, otherNames: readonly string[]): MiddlewareHandler {
  const findForeign = createHostGuard(host, otherNames)
  return (c, next) => {
    const foreign = findForeign(c.req.raw)
    if (foreign === 'host')
      throw new HTTPException(403, {
        message: `The host "${new URL(c.req.url).hostname}" is not this service's. If it should be, start it with --allow-host.`,
      })
    if (foreign) throw new HTTPException(403, { message: 'Requests from other sites are refused.' })
    return next()
  }
}

/** Takes the token as a bearer token, or from the cookie, since an EventSource can send no header. */
export function requireToken(token: string): MiddlewareHandler {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  return (c, next) => {
    const given = bearerOf(c) ?? getCookie(c, COOKIE) ?? ''
    if (timingSafeEqual(digest(given), digest(token))) return next()
    c.header('WWW-Authenticate', 'Bearer')
    throw new HTTPException(401, { message: 'The token is missing or wrong.' })
  }
}

/** Keeps the request's bearer token in a cookie that no script can read. */
export function startSession(c: Context): Response {
  const secure = c.req.header('origin')?.startsWith('https:')
  const token = bearerOf(c)
  if (token) setCookie(c, COOKIE, token, { httpOnly: true, sameSite: 'Strict', path: '/api', secure })
  return c.body(null, 204)
}

function bearerOf(c: Context): string | undefined {
  return /^Bearer (.+)$/i.exec(c.req.header('authorization') ?? '')?.[1]
}
