import type { Memory } from 'packflow'
import { findUnknown, type Relationships, relationshipsSchema } from '../../prompts/answers'
import { relationshipsRequest } from '../../prompts/requests'
import { keys, type TutorialState } from '../tutorial-state'
import { PlanningNode, type Question } from './planning-node'

export class AnalyzeRelationships extends PlanningNode<Relationships> {
  static override readonly inputs = { files: keys.files, abstractions: keys.abstractions }
  static override readonly outputs = { relationships: keys.relationships }

  protected readonly activity = 'Analysing their relationships'
  protected readonly schema = relationshipsSchema

  override prep({ files, abstractions }: Memory<TutorialState>): Question {
    return { ...relationshipsRequest(this.settings.brief, files, abstractions), count: abstractions.length }
  }

  protected check({ details }: Relationships, count: number): string[] {
    return findUnknown(
      details.flatMap(({ from, to }) => [from, to]),
      count,
      'abstraction',
    )
  }

  override post(memory: Memory<TutorialState>, _question: Question, relationships: Relationships): void {
    memory.relationships = relationships
  }
}
