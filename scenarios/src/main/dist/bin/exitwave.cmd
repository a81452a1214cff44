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
"%JAVA%" -XX:MaxRAMPercentage=80 -XX:+UseSerialGC -XX:MaxNewSize=64m -XX:MinHeapFreeRatio=10 %EXITWAVE_JAVA_OPTS% -jar "%~dp0..\lib\exitwave.jar" %*
exit /b %ERRORLEVEL%
