export { type Studio, startStudio } from './start-studio'
export type { StudioOptions } from './studio-options'
