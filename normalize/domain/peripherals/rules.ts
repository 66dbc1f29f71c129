import { where } from '../../legacy/checks.ts'
import { each } from '../../legacy/rule.ts'
import { fromStages } from '../../legacy/stages.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import { forgetTerminal, readCharacterSource } from './character-source.ts'
import {
  checkChannel,
  numberConsoles,
  pairConsoleWithSerial,
  printSerialConsoles,
  readPorts,
} from './consoles.ts'
import { readGraphics, spellOutOlderForms } from './graphics.ts'
import { readInput } from './input.ts'
import { checkQemuPeripherals } from './qemu-checks.ts'
import { qemuDefaultRules } from './qemu-defaults.ts'
import { checkRemapping, checkSmallDevices, readSmallDevices } from './small-devices.ts'
import { checkVideo, completeModel, completeVideo } from './video.ts'
import { watchdogRules } from './watchdog.ts'

const CHARACTER_DEVICES = ['serial', 'parallel', 'console', 'channel']

export const peripheralRules: readonly RuleSet[] = [
  ...watchdogRules,
  ...qemuDefaultRules,
  ...fromStages({
    deactivate: [...CHARACTER_DEVICES, 'redirdev', 'smartcard', 'rng/backend'].map((path) =>
      each(`devices/${path}`, forgetTerminal),
    ),
    read: [
      ...CHARACTER_DEVICES.map((name) => each(`devices/${name}`, readCharacterSource)),
      readPorts,
      each('devices/graphics', readGraphics),
      readSmallDevices,
    ],
    completeDevices: [each('devices/input', readInput), each('devices/video', completeModel)],
    complete: [pairConsoleWithSerial, numberConsoles, completeVideo],
    check: [each('devices/channel', checkChannel), each('devices/video', checkVideo), checkSmallDevices],
    checkWhole: [checkRemapping],
    qemuCheck: [checkQemuPeripherals],
    migrate: [
      each('devices/graphics', spellOutOlderForms),
      each(
        'devices/input',
        where('@type=keyboard and @bus=ps2|xen|parallels', (keyboard) => keyboard.dropQuietly()),
      ),
    ],
    print: [printSerialConsoles],
  }),
]
