import type { Abstraction } from '../prompts/answers'
import { safeName } from './safe-name'

export interface Chapter extends Abstraction {
  /** From 1. */
  number: number
  /** It includes the chapter's number, so it is unique even if the model gave two chapters the same name. */
  fileName: string
}

/** `order` holds the index of each abstraction once. */
export function listChapters(abstractions: Abstraction[], order: number[]): Chapter[] {
  return order.map((index, position) => {
    const abstraction = abstractions[index] as Abstraction
    const number = position + 1
    const slug = safeName(abstraction.name.toLowerCase(), 'chapter')
    return { ...abstraction, number, fileName: `${String(number).padStart(2, '0')}_${slug}.md` }
  })
}
