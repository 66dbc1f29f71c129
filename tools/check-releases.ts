import { type FeatureRelease, featureReleases } from './conformance/releases.ts'

const wrong = featureReleases(process.argv[2]).filter(({ agrees, reason }) => !agrees && !reason)
const byPath = new Map(wrong.map((feature) => [feature.path, feature]))

/** True if a feature is wrong in the same way as its parent, so that correcting the parent corrects both. */
function followsItsParent({ path, presentIn, ours }: FeatureRelease): boolean {
  const parent = byPath.get(path.replace(/(=.*|\/[^/=]*)$/, ''))
  return (
    parent !== undefined && parent.ours === ours && (ours === undefined || parent.presentIn === presentIn)
  )
}

for (const { path, absentIn, presentIn, ours } of wrong.filter((feature) => !followsItsParent(feature))) {
  console.log(`${path}\tupstream: after ${absentIn}, by ${presentIn}\tours: ${ours ?? 'absent'}`)
}
process.exitCode = wrong.length > 0 ? 1 : 0
