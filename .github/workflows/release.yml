name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  archives:
    # The runner's own JDK is the Windows JDK that the bundled runtime is cut from.
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
      - name: Check that the tag names the plugin's version
        run: jq --exit-status '"v" + .version == env.GITHUB_REF_NAME' .claude-plugin/plugin.json
      - name: Build both archives
        run: mvn --batch-mode --no-transfer-progress -Pwindows "-Dwindows.jdk=$JAVA_HOME" -Dmaven.test.skip package
      - name: Try the bundled runtime
        run: |
          unzip -q target/win-hooks-windows-x64.zip -d target/unpacked
          cd target/unpacked
          runtime/bin/java.exe -jar hooks/win-hooks.jar explain
      - name: Attach them to the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" --clobber \
            target/win-hooks-plugin.zip target/win-hooks-windows-x64.zip
