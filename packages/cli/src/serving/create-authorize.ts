import { createHash, timingSafeEqual } from 'node:crypto'
import { createHostGuard, isLoopback } from '@packflow/base/node'
import { mistake } from '../process/command-error'

const FIX =
  'Set PACKFLOW_SERVE_TOKEN to 16 or more letters and digits, such as the output of "openssl rand -hex 16".'

const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

/** With a token, a request must bear it. Without one, it must come from this machine, and not from another site's page. */
export function createAuthorize(host: string, token: string | undefined): (request: Request) => boolean {
  if (token === undefined) {
    if (!isLoopback(host)) throw mistake(`On ${host}, other machines could run your flows. ${FIX}`)
    const findForeign = createHostGuard(host)
    return (request) => !findForeign(request)
  }
  if (!/^[!-~]{16,}$/.test(token))
    throw mistake(`The token is too short, or has a space or an accent in it. ${FIX}`)
  return ({ headers }) =>
    timingSafeEqual(
      digest(/^Bearer (.+)$/i.exec(headers.get('authorization') ?? '')?.[1] ?? ''),
      digest(token),
    )
}
