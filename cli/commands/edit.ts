import type { Command } from 'commander'
import { examples } from '../options.ts'
import { addTargetOptions, type TargetFlags, targetOptions } from '../target.ts'

export function defineEdit(program: Command): void {
  const command = program
    .command('edit')
    .description('open a file in your editor, and lint it when you close the editor')
    .argument('<file>', 'the file to edit; virsh passes it for you')
  addTargetOptions(command)
    .addHelpText(
      'after',
      `${examples(["EDITOR='virxml edit' virsh edit web", 'check a guest before virsh defines it'])}\nThe editor is the first of VIRXML_EDITOR, VISUAL and EDITOR that is not virxml, or else the system's.`,
    )
    .action(async (file: string, flags: TargetFlags) => {
      const { editAndLint } = await import('../edit-session.ts')
      const { libvirt, host } = await targetOptions(flags)
      editAndLint(file, { libvirt: libvirt ? [libvirt] : [], host: host ? [host] : [] })
    })
}
