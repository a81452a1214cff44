@echo off
rem Runs Exitwave's jar. EXITWAVE_JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo exitwave: Java was not found. Install a JDK, version 17 or later, or point JAVA_HOME at one. 1>&2
  exit /b 1
)
set "COLLECTOR=-XX:+UseSerialGC -XX:MaxNewSize=64m"
echo "%EXITWAVE_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%" | findstr /r "Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
"%JAVA%" -XX:MaxRAMPercentage=80 %COLLECTOR% -XX:MinHeapFreeRatio=1 -XX:MarkSweepDeadRatio=0 %EXITWAVE_JAVA_OPTS% -jar "%~dp0..\lib\exitwave.jar" %*
exit /b %ERRORLEVEL%
