# Git's bash, for a call that names a plugin or a skill. PowerShell's PATH has none, or WSL's launcher.
# Includes: session/arguments.ps1
if ($MyInvocation.ExpectingInput) { $input | & $bash @words } else { & $bash @words }
exit $LASTEXITCODE
