# The jq stand-in. The call travels in the environment, as run-jq.sh describes, with every byte in octal.
# Includes: session/arguments.ps1
function Format-Word([string]$text) {
    $bytes = [Text.Encoding]::UTF8.GetBytes($text) | ForEach-Object { '\' + [Convert]::ToString($_, 8).PadLeft(3, '0') }
    "`$'" + (-join $bytes) + "' "
}
$call = 'inherit '
foreach ($word in $words) {
    $call += 'argument ' + (Format-Word $word)
    $file = try { Convert-Path -LiteralPath $word -ErrorAction Stop } catch { $null }
    if ($file) { $call += 'path ' + (Format-Word $word) + (Format-Word $file) }
}

$variables = @{ JAVA_TOOL_OPTIONS = $null; _JAVA_OPTIONS = $null; JDK_JAVA_OPTIONS = $null }
for ($part = 0; $part * 30000 -lt $call.Length; $part++) {
    $variables["WIN_HOOKS_JQ_$part"] = $call.Substring($part * 30000, [Math]::Min(30000, $call.Length - $part * 30000))
}
$before = @{}
$name = Split-Path -Leaf $jar
$options = '-Xlog:disable', '-XX:-UsePerfData', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Xss128m', '-cp', $name, 'winhooks.jq.Jq'
$OutputEncoding = [Text.UTF8Encoding]::new($false)
Push-Location -LiteralPath (Split-Path $jar)
try {
    foreach ($key in $variables.Keys) {
        $before[$key] = [Environment]::GetEnvironmentVariable($key)
        Set-Item "env:$key" $variables[$key]
    }
    if ($MyInvocation.ExpectingInput) { $input | & $java @options } else { & $java @options }
} finally {
    Pop-Location
    foreach ($key in $before.Keys) { Set-Item "env:$key" $before[$key] }
}
exit $LASTEXITCODE
