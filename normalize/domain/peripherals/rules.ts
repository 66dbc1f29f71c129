import type { RuleSet } from '../../rules/rule-set.ts'
import { channelRules } from './channels.ts'
import { characterBackendRules } from './character-backends.ts'
import { characterSourceRules } from './character-source.ts'
import { consoleChecks } from './console-checks.ts'
import { consoleRules } from './consoles.ts'
import { graphicsRules } from './graphics.ts'
import { graphicsChecks } from './graphics-checks.ts'
import { listenerChecks } from './graphics-listeners.ts'
import { hostModelRules } from './host-models.ts'
import { inputRules } from './input.ts'
import { iommuRules } from './iommu.ts'
import { listeningPortRules } from './listening-ports.ts'
import { panicRules } from './panic.ts'
import { paravirtualRules } from './paravirtual.ts'
import { platformStorageRules } from './platform-storage.ts'
import { portNumberRules } from './port-numbers.ts'
import { redirectionRules } from './redirection.ts'
import { serialPortRules } from './serial-ports.ts'
import { sharedMemoryRules } from './shmem.ts'
import { smartcardRules } from './smartcard.ts'
import { soundRules } from './sound.ts'
import { tpmRules } from './tpm.ts'
import { videoRules } from './video.ts'
import { videoChecks } from './video-checks.ts'
import { virtioRules } from './virtio.ts'
import { watchdogRules } from './watchdog.ts'

export const peripheralRules: readonly RuleSet[] = [
  ...hostModelRules,
  ...characterSourceRules,
  ...serialPortRules,
  ...portNumberRules,
  ...consoleRules,
  ...consoleChecks,
  ...channelRules,
  ...characterBackendRules,
  ...redirectionRules,
  ...smartcardRules,
  ...graphicsRules,
  ...graphicsChecks,
  ...listenerChecks,
  ...listeningPortRules,
  ...videoRules,
  ...videoChecks,
  ...soundRules,
  ...inputRules,
  ...tpmRules,
  ...iommuRules,
  ...sharedMemoryRules,
  ...panicRules,
  ...watchdogRules,
  ...platformStorageRules,
  ...paravirtualRules,
  ...virtioRules,
]
