import { createHash, timingSafeEqual } from 'node:crypto'
import { createHostGuard } from '@packflow/base/node'
import { PackflowError } from '@packflow/core'
import type { MiddlewareHandler } from 'hono'

/** Keeps out the pages of other sites. */
export function sameOriginOnly(boundHost: string): MiddlewareHandler {
  const findForeign = createHostGuard(boundHost)
  return ({ req }, next) => {
    const foreign = findForeign(req.raw)
    if (foreign === 'host') {
      const message = `The studio does not answer to the name "${req.header('host') ?? ''}". Open it by the address that it printed.`
      throw new PackflowError('FOREIGN_HOST', message)
    }
    if (foreign)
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
