@echo off
rem Starts the command. JAVA_HOME chooses the JVM, and JAVA_OPTS adds flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The JVM's own warnings would go to standard output, among the data.
"%JAVA%" -Xlog:disable -Xlog:all=warning:stderr %JAVA_OPTS% -jar "%~dp0..\lib\bitcast.jar" %*
exit /b %ERRORLEVEL%
