// How a program starts, ends and fails.

var Input: Text;
var Output: Text;

const FailureStatus = 3;

procedure OpenStandard(var f: FileRec; mode, medium: LongInt);
begin
  f.Mode := mode;
  f.Medium := medium;
  f.Handle := ErrorHandle;
  f.IsText := True;
  f.IsAssigned := True
end;

procedure Start;
begin
  OpenStandard(Input, Reading, Console);
  OpenStandard(Output, Writing, Console);
  if not IsIso then
  begin
    OpenStandard(StdOut, Writing, Console);
    HasOtherMedia := True;
    OpenStandard(StdErr, Writing, OnDisk);
    OpenStandard(ErrOutput, Writing, OnDisk)
  end
end;

// Sends what is still waiting in the files that a program need not close.
procedure DrainProgramFiles;
  var f: PFileRec;
begin
  if IsIso then
  begin
    if HasOtherMedia then
    begin
      f := BoundFiles;
      while f <> nil do
      begin
        Drain(f^);
        f := PFileRec(f^.NextBound)
      end
    end
  end
  else
    Drain(Output);
  FlushConsole
end;

procedure Finish;
begin
  DrainProgramFiles;
  if not IsIso then
    if ExitCode <> 0 then SysExit(ExitCode)
end;

procedure Complain(const words: array of Char);
begin
  SysWrite(ErrorHandle, @words[0], Length(words))
end;

procedure Fail(const why: array of Char; line: LongInt);
  var numeral: NumeralSpace;
  var first: LongInt;
begin
  DrainProgramFiles;
  Complain('run-time error');
  if line <> 0 then
  begin
    Complain(' at line ');
    first := SpellNumber(Abs(line), numeral);
    SysWrite(ErrorHandle, @numeral[first], SizeOf(numeral) - first)
  end;
  Complain(': ');
  Complain(why);
  Complain(#10);
  SysExit(FailureStatus)
end;

// Command-line argument n; 0 is the program.
function Argument(n: LongInt): AnsiString;
  const Longest = 131072;
begin
  Result := '';
  if (n < 0) or (n > SysArgumentCount) then Exit;
  SetLength(Result, Longest);
  SetLength(Result, Clamp(SysArgument(n, Pointer(Result), Longest), 0, Longest))
end;
