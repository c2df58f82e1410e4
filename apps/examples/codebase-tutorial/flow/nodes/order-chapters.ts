import type { Memory } from 'packflow'
import { findUnknown, orderSchema } from '../../prompts/answers'
import { orderRequest } from '../../prompts/requests'
import { keys, type TutorialState } from '../tutorial-state'
import { PlanningNode, type Question } from './planning-node'

export class OrderChapters extends PlanningNode<number[]> {
  static override readonly inputs = { abstractions: keys.abstractions, relationships: keys.relationships }
  static override readonly outputs = { chapterOrder: keys.chapterOrder }

  protected readonly activity = 'Ordering the chapters'
  protected readonly schema = orderSchema

  override prep({ abstractions, relationships }: Memory<TutorialState>): Question {
    return { ...orderRequest(this.settings.brief, abstractions, relationships), count: abstractions.length }
  }

  protected check(order: number[], count: number): string[] {
    const problems = findUnknown(order, count, 'abstraction')
    for (let index = 0; index < count; index++) {
      const times = order.filter((each) => each === index).length
      if (times !== 1) problems.push(`Abstraction ${index} is listed ${times} times, not once.`)
    }
    return problems
  }

  override post(memory: Memory<TutorialState>, _question: Question, order: number[]): void {
    memory.chapterOrder = order
  }
}
