# PowerShell hands a script a,b as a list, and -o:out as two words. A program would get each as it was typed.
if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
    Write-Output "win-hooks: its $($MyInvocation.MyCommand.Name -replace '\.ps1$') cannot run under Constrained Language Mode. Use the Bash tool."
    exit 1
}
$typed = if ($MyInvocation.PSObject.Properties['Statement']) { $MyInvocation.Statement } else { $MyInvocation.Line }
$words = @()
$option = ''
foreach ($word in $args) {
    $items = @($word | Where-Object { $null -ne $_ } | ForEach-Object { "$_" })
    $list = ($items | ForEach-Object { '["'']?' + [regex]::Escape($_) + '["'']?' }) -join ','
    if ($items.Count -gt 1 -and $typed -match $list) { $items = @($items -join ',') }
    if ($items.Count -eq 1 -and $items[0] -match '^-[^:]+:$' -and $typed -match ([regex]::Escape($items[0]) + '[^\s''"]|\s' + [regex]::Escape($items[0]) + '[''"]')) {
        $option = $items[0]
    } else {
        $words += @($items | ForEach-Object { $option + $_ })
        $option = ''
    }
}
