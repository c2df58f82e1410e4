import { type Message, withSystemText } from '../messages/message'
import { formatPlan, type Thought } from './thought'

const METHOD = `Solve the problem one thought at a time, following a plan that you keep up to date. In each thought:
1. Judge the previous thought, if there is one. Begin current_thinking with "Evaluation of thought N:" and say whether it is correct, has minor issues or has a major error, and why.
2. If it was wrong, change the plan to put that right. Otherwise work through the first Pending step.
3. Give the whole plan as planning. A finished step is "Done", with a short result. A doubtful one is "Verification Needed", with the reason as its mark. Split a hard step into sub_steps.
4. End the plan with a step "Conclusion". When you reach it, state the full solution in current_thinking and set next_thought_needed to false.`

const LAST_THOUGHT =
  'It is the last one allowed, so state in current_thinking the best answer that you have, and what is still unchecked. Set next_thought_needed to false only if the plan is complete.'

/** The request for the next thought: the problem, all but the first `skipped` thoughts, and the latest plan. */
export function thoughtMessages(
  problem: readonly Message[],
  thoughts: readonly Thought[],
  maxThoughts: number,
  skipped: number,
): Message[] {
  const last = thoughts.at(-1)
  const number = thoughts.length + 1
  const sections = [
    ...(skipped > 0 ? [`Thoughts 1 to ${skipped} are left out.`] : []),
    ...thoughts
      .slice(skipped)
      .map((thought) => `Thought ${thought.thought_number}:\n${thought.current_thinking}`),
    last
      ? `The plan so far:\n${formatPlan(last.planning)}`
      : 'There is no plan yet. Make one, and do its first step.',
    `Write thought ${number}.${number === maxThoughts ? ` ${LAST_THOUGHT}` : ''}`,
  ]
  const messages = withSystemText(problem, METHOD)
  const asked = messages.at(-1)
  const isOpen = asked?.role === 'user'
  const content = [...(isOpen ? [asked.content] : []), ...sections].join('\n\n')
  return isOpen ? [...messages.slice(0, -1), { ...asked, content }] : [...messages, { role: 'user', content }]
}
