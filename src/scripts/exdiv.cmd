@echo off
rem Runs exdiv from the jars in ..\lib. JAVA_HOME picks the JVM; JAVA_OPTS adds flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules jdk.incubator.vector %JAVA_OPTS% -cp "%~dp0..\lib\*" exdiv.cli.internal.Main %*
exit /b %ERRORLEVEL%
