export function append<Item>(lists: Map<string, Item[]>, name: string, item: Item): void {
  if (!lists.get(name)?.push(item)) lists.set(name, [item])
}
