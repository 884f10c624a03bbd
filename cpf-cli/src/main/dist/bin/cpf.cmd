@echo off
rem Runs cpf from the unpacked archive.
setlocal
set "CPF_JAVA=java"
if defined JAVA_HOME set "CPF_JAVA=%JAVA_HOME%\bin\java.exe"
set "CPF_JARS=%~dp0..\lib\*"
if defined CPF_CLASSPATH set "CPF_JARS=%CPF_JARS%;%CPF_CLASSPATH%"
"%CPF_JAVA%" "@%~dp0..\lib\jvm.options" ^
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% %CPF_JAVA_OPTS% ^
  -cp "%CPF_JARS%" dev.cpf.cli.Main %*
if %ERRORLEVEL% equ 9009 echo cpf: Java 17 or newer is needed: put java on the PATH, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
