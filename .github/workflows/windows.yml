name: Windows

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: windows-latest
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # The upgrade test takes an old jar from the history.
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: "22"
      - run: mvn --batch-mode --no-transfer-progress verify
      - if: ${{ !cancelled() }}
        run: .ci/layers

  lab:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: "22"
      - name: Build the archive
        run: mvn --batch-mode --no-transfer-progress '-Dmaven.test.skip' package
      - name: Install Claude Code
        run: npm install --prefix C:\claude --ignore-scripts '@anthropic-ai/claude-code-win32-x64@2.1.353'
      - name: Run the cases and the checks of the client
        run: |
          # The lab's stock machine: Node in C:\node, no python3, no jq, and of Git only git.exe.
          New-Item -ItemType Junction -Path C:\node -Target (Split-Path (Get-Command node).Source) | Out-Null
          Get-Item "$env:pythonLocation\python3*.exe" | Remove-Item
          $env:PATH = @(
            "$env:SystemRoot\System32", $env:pythonLocation, 'C:\node', "$env:JAVA_HOME\bin", $PSHOME,
            'C:\claude\node_modules\@anthropic-ai\claude-code-win32-x64', "$env:ProgramFiles\Git\cmd"
          ) -join ';'

          $failed = @()
          # The cases of portable.toml need a jq.exe, and those of bun.toml need Bun.
          foreach ($file in Get-ChildItem lab\cases\*.toml | Where-Object BaseName -notin portable, bun) {
            "== $($file.BaseName)"
            python lab\scenarios.py --plugin . --cases $file.FullName
            if ($LASTEXITCODE) { $failed += $file.BaseName }
          }
          '== sessions'
          python lab\sessions.py --plugin .
          if ($LASTEXITCODE) { $failed += 'sessions' }
          '== client'
          python lab\client.py --plugin . --archive target\win-hooks-plugin.zip
          if ($LASTEXITCODE) { $failed += 'client' }
          '== batch-half'
          & "$env:ProgramFiles\Git\bin\bash.exe" lab/batch-half.sh
          if ($LASTEXITCODE) { $failed += 'batch-half' }
          if ($failed) { throw "Failed: $failed" }
