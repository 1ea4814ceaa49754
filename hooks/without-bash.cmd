@echo off
rem Our own handlers on a machine without Git Bash. run-hook.cmd passes the handler's name.
setlocal EnableExtensions DisableDelayedExpansion
set "STATE=%CLAUDE_CONFIG_DIR%"
if not defined STATE set "STATE=%USERPROFILE%\.claude"
set "STATE=%STATE%\win-hooks"
set "TRIGGER=FileChanged"
if "%~1"=="session-start" set "TRIGGER=SessionStart"
rem The mod has compared the record, if it has run. It leaves a message in the outbox, and the usual reply is the record's second line.
set "RECORD=%~f0\none"
if %TRIGGER%==SessionStart if defined WIN_HOOKS_STARTED set "RECORD=%STATE%\starts\%WIN_HOOKS_STARTED%"
set "SHOWN=%STATE%\outbox\shown-%RANDOM%%RANDOM%"
if exist "%RECORD%" move "%STATE%\outbox\message" "%SHOWN%" >nul 2>nul
if exist "%SHOWN%" for /f "usebackq delims=" %%L in ("%SHOWN%") do (echo %%L& exit /b 0)
if exist "%RECORD%" for /f "usebackq skip=1 delims=" %%L in ("%RECORD%") do (echo %%L& exit /b 0)
if "%WIN_HOOKS_STARTED%"=="no-answer" echo {"systemMessage": "win-hooks: Java did not answer within 30 seconds, so nothing new was repaired."}
if "%WIN_HOOKS_STARTED%"=="no-answer" exit /b 0
rem cmd.exe cannot compare the record, so without the mod every start runs Java.
rem "call" would expand a percent sign in the folder's name again, so the name is relative.
set "WIN_HOOKS_CWD=%CD%"
pushd "%~dp0"
call .\win-hooks.cmd hook %TRIGGER% <nul 2>nul
if errorlevel 1 if %TRIGGER%==SessionStart echo {"systemMessage": "win-hooks: Java 17 or newer is needed, and most plugin hooks need Git Bash. Run: winget install EclipseAdoptium.Temurin.21.JRE, then winget install Git.Git"}
exit /b 0
