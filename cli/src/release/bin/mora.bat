@echo off
rem Runs Mora from an unpacked release.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java && goto run
echo error: Java was not found. Install Java 17 or newer, and put it on the PATH or point JAVA_HOME at it. 1>&2
exit /b 1

:run
"%JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr %JAVA_OPTS% -cp "%~dp0..\lib\*" org.mora.cli.Main %*
exit /b %ERRORLEVEL%
