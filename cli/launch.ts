#!/usr/bin/env node
import { loadCommand } from './load-command.ts'

void loadCommand(import.meta.dirname).runCommand(process.argv)
