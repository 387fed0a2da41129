import * as fs from 'node:fs';
import * as path from 'node:path';
import { EXIT } from '../command';
import type { Command } from '../command';
import { installFiles } from '../install';
import { readOwnFile } from '../own-package';

const SKILLS = ['nestjs-doctor', 'nestjs-doctor-create-rule'];

export const run: Command = ({ directory, flags }) => {
  // Most agents read `.agents`; Claude Code reads only its own folder.
  const usesClaude = ['.claude', 'CLAUDE.md'].some((name) =>
    fs.existsSync(path.join(directory, name)),
  );
  const files = ['.agents', ...(usesClaude ? ['.claude'] : [])].flatMap((home) =>
    SKILLS.map((skill) => [
      `${home}/skills/${skill}/SKILL.md`,
      readOwnFile(`assets/skills/${skill}/SKILL.md`),
    ]),
  );
  installFiles(directory, Object.fromEntries(files), flags.force);
  return EXIT.passed;
};
