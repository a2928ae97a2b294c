// The program and its surroundings.

const LineEnding = #10;
const sLineBreak = #10;
const DirectorySeparator = '/';
const PathSeparator = ':';
const ExtensionSeparator = '.';

var ExitCode: LongInt;

procedure Halt;
begin
  Halt(0)
end;

procedure Halt(status: LongInt);
begin
  DrainProgramFiles;
  SysExit(status)
end;

procedure RunError(line: SourceLine);
begin
  Fail('the program called runerror', line)
end;

procedure RunError(code: Word; line: SourceLine);
begin
  Fail(JoinLong('the program called runerror with code ', ZeroPadded(code, 1)), line)
end;

function ParamCount: LongInt;
begin
  Result := SysArgumentCount
end;

function ParamStr(n: LongInt): AnsiString;
begin
  Result := Argument(n)
end;
