// Stands in for what a real shop has already: its accounts and its orders.
import { createHostGuard } from '@packflow/base/node'
import type { Caller } from '@packflow/server'

const findForeign = createHostGuard('127.0.0.1')

/** In place of a login, each browser makes up a long random id, and keeps it in a cookie. */
export function authorize(request: Request): Caller | undefined {
  const customer = /(?:^|; )customer=([\w-]{32,64})(?:;|$)/.exec(request.headers.get('cookie') ?? '')?.[1]
  return customer && !findForeign(request) ? { owner: customer, params: { customer } } : undefined
}

/** Every customer has ordered the same. */
const ORDERS = [
  { order: 'A-1001', item: 'Glass teapot', price: '€34.00', status: 'delivered' },
  { order: 'A-1002', item: 'Sencha, 250 g', price: '€12.50', status: 'on its way' },
]

const refunded = new Set<string>()

export const shop = {
  find(customer: string, order: string) {
    const found = ORDERS.find((each) => each.order === order)
    if (!found) return { problem: `There is no order ${order}.` }
    return refunded.has(`${customer} ${order}`) ? { ...found, status: 'refunded' } : found
  },

  refund(customer: string, order: string) {
    const found = shop.find(customer, order)
    if ('problem' in found) return found
    console.log(`Refund of ${order}`)
    if (found.status === 'refunded') return { problem: `Order ${order} has been refunded already.` }
    refunded.add(`${customer} ${order}`)
    return { ...found, status: 'refunded' }
  },
}
