// On a machine with 24-bit words, each declaration in this folder takes the place of core's with the same name.
// There every integer type is a word, and the only files are the standard ones, which are never buffered here.

const Unspecified = -32768;

procedure DrainProgramFiles;
begin
  FlushConsole
end;

procedure Drain(var f: FileRec);
begin
end;

procedure PutInWindow(var f: FileRec; source: PChar; count: LongInt);
begin
  Send(f, source, count)
end;

function NextByte(var f: FileRec): LongInt;
begin
  Result := GetByte
end;

function HasComponent(var f: FileRec): Boolean;
begin
  Result := Peek(f) <> EndOfFile
end;
