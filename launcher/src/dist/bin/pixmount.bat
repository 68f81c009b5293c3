@echo off
rem Starts Pixmount. It honours JAVA_HOME, JAVA_OPTS and PIXMOUNT_HOME.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=50 -Djava.awt.headless=true --enable-native-access=ALL-UNNAMED ^
  -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" dev.pixmount.launcher.Main %*
exit /b %ERRORLEVEL%
