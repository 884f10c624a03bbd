@echo off
rem Runs cpf from the unpacked archive.
setlocal
set "CPF_JAVA=java"
if not defined JAVA_HOME goto run
set "CPF_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%CPF_JAVA%" goto run
rem Left to cmd, a missing folder gives exit code 3, which to cpf means a definite no.
echo cpf: JAVA_HOME is wrong: there is no "%CPF_JAVA%" 1>&2
exit /b 2
:run
set "CPF_JARS=%~dp0..\lib\*"
if defined CPF_CLASSPATH set "CPF_JARS=%CPF_JARS%;%CPF_CLASSPATH%"
"%CPF_JAVA%" "@%~dp0..\lib\jvm.options" ^
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% %CPF_JAVA_OPTS% ^
  -cp "%CPF_JARS%" dev.cpf.cli.Main %*
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%
echo cpf: Java 17 or newer is needed: put java on the PATH, or set JAVA_HOME 1>&2
exit /b 2
