@echo off
rem Our own handlers on a machine without Git Bash. run-hook.cmd passes the handler's name.
setlocal EnableExtensions DisableDelayedExpansion
set "CONFIG=%CLAUDE_CONFIG_DIR%"
if not defined CONFIG set "CONFIG=%USERPROFILE%\.claude"
set "PLUGINS=%CLAUDE_CODE_PLUGIN_CACHE_DIR%"
if not defined PLUGINS set "PLUGINS=%CONFIG%\plugins"
rem cmd.exe can tell only the size and the minute of a file. The background run looks at everything.
for %%R in ("%PLUGINS%\installed_plugins.json") do for %%J in ("%~dp0win-hooks.jar") do set "WIN_HOOKS_KEY=without bash %%~zR %%~tR %%~zJ %%~tJ"
set "TRIGGER=FileChanged"
if "%~1"=="background" set "TRIGGER=Background"
if "%~1"=="session-start" set "TRIGGER=SessionStart"
rem The last run noted its key, the registry's path and the reply.
set "QUIET="
rem The mod has made the checks of a start, if it has run. It leaves a message in the outbox.
if defined WIN_HOOKS_SESSION set "WIN_HOOKS_KEY=%WIN_HOOKS_SESSION%"
if defined WIN_HOOKS_SESSION if %TRIGGER%==Background if not "%WIN_HOOKS_JAVA_RAN%"=="" exit /b 0
set "SHOWN=%CONFIG%\win-hooks\outbox\shown-%RANDOM%%RANDOM%"
if defined WIN_HOOKS_SESSION if %TRIGGER%==SessionStart move "%CONFIG%\win-hooks\outbox\message" "%SHOWN%" >nul 2>nul
if exist "%SHOWN%" for /f "usebackq delims=" %%L in ("%SHOWN%") do (echo %%L& exit /b 0)
if %TRIGGER%==SessionStart if exist "%CONFIG%\win-hooks\start" for /f "usebackq delims=" %%L in ("%CONFIG%\win-hooks\start") do if "%%L"=="%WIN_HOOKS_KEY%" set "QUIET=1"
if exist "%CONFIG%\win-hooks\outbox\message" set "QUIET="
if defined WIN_HOOKS_SESSION if %TRIGGER%==SessionStart set "QUIET=1"
if defined QUIET for /f "usebackq skip=2 delims=" %%L in ("%CONFIG%\win-hooks\start") do echo %%L
if defined QUIET exit /b 0
rem "call" would expand a percent sign in the folder's name again, so the name is relative.
set "WIN_HOOKS_CWD=%CD%"
pushd "%~dp0"
call .\win-hooks.cmd hook %TRIGGER% <nul 2>nul
if errorlevel 1 if %TRIGGER%==SessionStart echo {"systemMessage": "win-hooks: Java 17 or newer is needed, and most plugin hooks need Git Bash. Run: winget install EclipseAdoptium.Temurin.21.JRE, then winget install Git.Git"}
exit /b 0
