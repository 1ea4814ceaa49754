name: win-hooks check
description: Shows what would break in a Claude Code plugin on Windows. It runs on any runner that has Java 17 or newer.
inputs:
  path:
    description: A plugin, a repository of plugins, or one with .claude/settings.json.
    default: .
  ignore:
    description: The rules to leave out, separated by commas.
    default: ""
  sarif-file:
    description: Where to write the findings as SARIF too.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      env:
        CHECK_PATH: ${{ inputs.path }}
        CHECK_IGNORE: ${{ inputs.ignore }}
        CHECK_SARIF_FILE: ${{ inputs.sarif-file }}
      run: bash "$GITHUB_ACTION_PATH/check.sh"
