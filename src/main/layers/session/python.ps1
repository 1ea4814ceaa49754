# Python under a name that this machine lacks. An active virtual or conda environment comes first.
# Includes: session/arguments.ps1
if ($env:VIRTUAL_ENV -and (Test-Path -LiteralPath "$env:VIRTUAL_ENV\Scripts\python.exe")) {
    $working = "$env:VIRTUAL_ENV\Scripts\python.exe"
} elseif ($env:CONDA_PREFIX -and (Test-Path -LiteralPath "$env:CONDA_PREFIX\python.exe")) {
    $working = "$env:CONDA_PREFIX\python.exe"
}
if ($MyInvocation.ExpectingInput) { $input | & $working @words } else { & $working @words }
exit $LASTEXITCODE
