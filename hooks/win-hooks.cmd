@echo off
rem The command line for cmd.exe and PowerShell, with Java found for you:  hooks\win-hooks.cmd status
rem It has no labels or blocks, so it works with any line ending and any path.
setlocal EnableExtensions DisableDelayedExpansion
rem They are meant for the user's own programs, and may clash with our options.
for %%V in (JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS) do set "%%V="
set "FOUND="
if exist "%~dp0..\runtime\bin\java.exe" set "FOUND=%~dp0..\runtime\bin\java.exe"
set "CHOSEN=%JAVA_HOME%"
if not defined CHOSEN set "CHOSEN=%~f0\none"
set "ON_PATH=%~f0\none"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" set "ON_PATH=%%~$PATH:J"
rem java.exe loses what the code page lacks, so it starts beside the jar and is told where the user is.
if not defined WIN_HOOKS_CWD set "WIN_HOOKS_CWD=%CD%"
pushd "%~dp0"
rem --dry-run loads our main class and ends, which fails on a Java older than 17.
for %%J in ("%CHOSEN:"=%\bin\java.exe" "%ON_PATH%") do if not defined FOUND if exist "%%~J" "%%~J" --dry-run -jar win-hooks.jar >nul 2>nul && set "FOUND=%%~J"
if not defined FOUND for %%R in ("ProgramFiles=%ProgramFiles%" "LOCALAPPDATA=%LOCALAPPDATA%" "USERPROFILE=%USERPROFILE%") do for /f "tokens=1* delims==" %%V in ("%%~R") do for /f "eol=# tokens=1-3 delims=;" %%A in (java-places.txt) do if "%%V"=="%%A" for /d %%G in ("%%W\%%B") do for /d %%H in ("%%~G\%%C") do if not defined FOUND if exist "%%~H\bin\java.exe" "%%~H\bin\java.exe" --dry-run -jar win-hooks.jar >nul 2>nul && set "FOUND=%%~H\bin\java.exe"
if not defined FOUND echo win-hooks: Java 17 or newer is needed. Run: winget install EclipseAdoptium.Temurin.21.JRE 1>&2
if not defined FOUND exit /b 1
"%FOUND%" @java-options.txt -Xbootclasspath/a:win-hooks.jar -jar win-hooks.jar %*
exit /b %ERRORLEVEL%
