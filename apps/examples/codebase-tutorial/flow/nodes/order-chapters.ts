import type { Memory } from 'packflow'
import { findUnknown, orderSchema } from '../../prompts/answers'
import { findKeptOrder } from '../../prompts/earlier-plan'
import { orderRequest } from '../../prompts/requests'
import { keys, type TutorialState } from '../tutorial-state'
import { PlanningNode, type Question } from './planning-node'

export class OrderChapters extends PlanningNode<number[]> {
  static override readonly inputs = {
    abstractions: keys.abstractions,
    relationships: keys.relationships,
    earlierPlan: keys.earlierPlan,
  }
  static override readonly outputs = { chapterOrder: keys.chapterOrder }

  protected readonly activity = 'Ordering the chapters'
  protected readonly schema = orderSchema

  override prep({ abstractions, relationships, earlierPlan }: Memory<TutorialState>): Question {
    const request = orderRequest(this.settings.brief, abstractions, relationships)
    // A new order would change the number, the file name and the links of every chapter.
    const known = earlierPlan && findKeptOrder(earlierPlan, abstractions)
    return { ...request, count: abstractions.length, known }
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
