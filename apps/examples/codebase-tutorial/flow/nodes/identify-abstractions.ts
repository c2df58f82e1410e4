import type { Memory } from 'packflow'
import { type Abstraction, abstractionsSchema, findUnknown } from '../../prompts/answers'
import { abstractionsRequest } from '../../prompts/requests'
import { keys, type TutorialState } from '../tutorial-state'
import { PlanningNode, type Question } from './planning-node'

export class IdentifyAbstractions extends PlanningNode<Abstraction[]> {
  static override readonly inputs = {
    files: keys.files,
    coverage: keys.coverage,
    earlierPlan: keys.earlierPlan,
  }
  static override readonly outputs = { abstractions: keys.abstractions }

  protected readonly activity = 'Identifying the abstractions'
  protected readonly schema = abstractionsSchema

  override prep({ files, coverage, earlierPlan }: Memory<TutorialState>): Question {
    const { messages } = abstractionsRequest(this.settings.brief, files, earlierPlan)
    return { messages, coverage, count: files.length }
  }

  protected check(abstractions: Abstraction[], count: number): string[] {
    const { maxChapters } = this.settings.brief
    return [
      ...findUnknown(
        abstractions.flatMap(({ files }) => files),
        count,
        'file',
      ),
      ...(abstractions.length > maxChapters ? [`List at most ${maxChapters} abstractions.`] : []),
    ]
  }

  override post(memory: Memory<TutorialState>, _question: Question, abstractions: Abstraction[]): void {
    memory.abstractions = abstractions
  }
}
