/** The first `limit` items, with an ellipsis if there are more. */
export function listSome(items: (string | number)[], limit: number): string {
  return [...items.slice(0, limit), ...(items.length > limit ? ['…'] : [])].join(', ')
}
